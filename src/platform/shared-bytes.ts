/** A large file is held once, in memory that all workers share, where a small one is copied to each. */
import { open, type FileHandle } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Failure } from '../page/failure';
import type { LibraryFile } from '../protocol/files';
import { describeSystemError, type FileAccess } from './files';

const MAX_COPIED_BYTES = 32 * 2 ** 20;

let collectGarbage: (() => void) | undefined;

/** Reads a file of about `size` bytes, and holds it for the time of the work. Throws an `unreadable` failure. */
export function withBytes<T>(
  file: LibraryFile,
  size: number,
  access: FileAccess,
  work: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  if (size <= MAX_COPIED_BYTES) return access.read(file).then(work);
  return (file.localPath === null ? access.read(file).then(share) : readShared(file.localPath))
    .then(work)
    .finally(releaseShared);
}

/**
 * Forces a garbage collection in a thread that is done with shared memory. V8 does not count that memory, so would not
 * start one.
 */
export function releaseShared(): void {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
  }
  setImmediate(collectGarbage);
}

function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

async function readShared(path: string): Promise<Uint8Array> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const bytes = new Uint8Array(new SharedArrayBuffer((await file.stat()).size));
    let length = 0;
    // The file may have become shorter since `stat`.
    for (let read = 1; read > 0 && length < bytes.length; length += read) {
      read = (await file.read(bytes, length, Math.min(bytes.length - length, 2 ** 30))).bytesRead;
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throw new Failure('unreadable', describeSystemError(error));
  } finally {
    await file?.close();
  }
}
