/** Up to this many bytes, a copying loop is faster than making a subarray. */
const SHORT_COPY = 32;

/** A growing buffer of variable-length integers: seven bits to a byte, lowest first. */
export class ByteWriter {
  length = 0;
  #bytes = new Uint8Array(1024);

  unsigned(value: number): void {
    this.#makeRoom(5);
    for (; value > 0x7f; value >>>= 7) this.#bytes[this.length++] = (value & 0x7f) | 0x80;
    this.#bytes[this.length++] = value;
  }

  /** Writes in zigzag encoding, which keeps small negative numbers short. */
  signed(value: number): void {
    this.unsigned(((value << 1) ^ (value >> 31)) >>> 0);
  }

  /** Adds `bytes` from one place to before another. */
  append(bytes: Uint8Array, from = 0, to = bytes.length): void {
    this.#makeRoom(to - from);
    if (to - from > SHORT_COPY) this.#bytes.set(bytes.subarray(from, to), this.length);
    else for (let i = from; i < to; i++) this.#bytes[this.length + i - from] = bytes[i];
    this.length += to - from;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.length);
  }

  #makeRoom(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(this.#bytes.length * 2, this.length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

export class ByteReader {
  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  unsigned(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (!(byte > 0x7f)) return value >>> 0;
    }
  }

  signed(): number {
    const value = this.unsigned();
    return (value >>> 1) ^ -(value & 1);
  }
}

export function bytesOfInts(ints: ArrayLike<number>): Uint8Array {
  return new Uint8Array(Int32Array.from(ints).buffer);
}

export function intsOf(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(buffer, byteOffset, bytes.length / 4);
}
