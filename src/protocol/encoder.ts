/** What may be asked of a thread that runs the sentence-embedding model. */
export interface EncoderRequests {
  /** The text's vector, of length 1. */
  embed(text: string): Float32Array;
}

export interface EncoderData {
  /** The model in ONNX, and its tokenizer.json. */
  readonly network: Uint8Array;
  readonly tokenizer: Uint8Array;
  /** The file of ONNX Runtime's WebAssembly. */
  readonly runtimeFile: string;
  readonly background: boolean;
}
