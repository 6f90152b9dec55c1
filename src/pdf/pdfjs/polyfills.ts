/**
 * The newer built-ins that pdf.js's parser calls and Node 20 lacks. Its legacy build has them too, but replaces
 * `Array.prototype.push` and others with slower versions for everything in the thread.
 */
function provide(target: object, name: string, value: unknown): void {
  if (!(name in target)) Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
provide(globalThis, 'Iterator', { prototype: iteratorPrototype });
for (const method of ['find', 'some'] as const) {
  provide(iteratorPrototype, method, function (this: Iterable<unknown>, test: (item: unknown) => boolean): unknown {
    return [...this][method](test);
  });
}

provide(Promise, 'withResolvers', (): object => {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
});

provide(Math, 'sumPrecise', (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0));

for (const { prototype } of [Map, WeakMap]) {
  provide(prototype, 'getOrInsertComputed', function <K, V>(this: Map<K, V>, key: K, create: (key: K) => V): V {
    if (!this.has(key)) this.set(key, create(key));
    return this.get(key) as V;
  });
  provide(prototype, 'getOrInsert', function <K, V>(this: Map<K, V>, key: K, value: V): V {
    if (!this.has(key)) this.set(key, value);
    return this.get(key) as V;
  });
}

provide(ArrayBuffer.prototype, 'transferToFixedLength', function (this: ArrayBuffer, length: number): ArrayBuffer {
  const copy = new Uint8Array(length);
  copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
  return copy.buffer;
});
