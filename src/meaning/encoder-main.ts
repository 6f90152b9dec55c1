/** The entry point of a thread that turns texts into vectors, with ONNX Runtime in WebAssembly. */
import { readFileSync } from 'node:fs';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Tokenizer } from '@huggingface/tokenizers';
import { env, InferenceSession, Tensor } from 'onnxruntime-web/wasm';
import { lowerPriority } from '../platform/priority';
import type { EncoderData, EncoderRequests } from '../protocol/encoder';
import { threadPort } from '../protocol/node-port';
import { Channel } from '../protocol/rpc';

/** The model was trained on texts of at most this many tokens. */
const MAX_TOKENS = 256;

const data = workerData as EncoderData;
if (data.background) lowerPriority();
env.wasm.numThreads = 1;
env.wasm.wasmBinary = readFileSync(data.runtimeFile);
const tokenizer = new Tokenizer(JSON.parse(new TextDecoder().decode(data.tokenizer)) as object, {});
const session = InferenceSession.create(data.network);

/** One text at a time: the model scales its 8-bit numbers by all that it is given, so a batch would change each vector. */
async function embed(text: string): Promise<Float32Array> {
  const { ids: all } = tokenizer.encode(text);
  const ids = all.length > MAX_TOKENS ? [...all.slice(0, MAX_TOKENS - 1), ...all.slice(-1)] : all;
  const tensorOf = (values: readonly number[]): Tensor =>
    new Tensor('int64', BigInt64Array.from(values, BigInt), [1, ids.length]);
  const { last_hidden_state: states } = await (
    await session
  ).run({
    input_ids: tensorOf(ids),
    attention_mask: tensorOf(ids.map(() => 1)),
    token_type_ids: tensorOf(ids.map(() => 0)),
  });
  return meanDirection(states.data as Float32Array, ids.length);
}

/** The mean of the tokens' vectors, scaled to length 1. */
function meanDirection(states: Float32Array, tokens: number): Float32Array {
  const sum = new Float32Array(states.length / tokens);
  states.forEach((value, i) => (sum[i % sum.length] += value));
  const length = Math.hypot(...sum);
  return sum.map((value) => value / length);
}

new Channel<object, EncoderRequests>(threadPort(parentPort as MessagePort), { embed });
