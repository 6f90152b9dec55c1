/** Downloads the model. The caller has asked the user. */
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { Failure } from '../page/failure';
import { total } from '../page/statistics';
import { describeSystemError, writeAtomically } from '../platform/files';
import type { ProxySettings } from '../protocol/remote';
import { throwIfCancelled, type JobOptions } from '../protocol/rpc';
import type * as Downloader from '../remote/network/download-main';
import { loadBundle } from '../runtime/load-bundle';
import { hubAddress, isIntact, MODEL, readModelFile, type ModelFile } from './model';

/** The files that a folder lacks, or has damaged. */
export async function missingFiles(folder: string): Promise<ModelFile[]> {
  const missing: ModelFile[] = [];
  for (const file of MODEL.files) await readModelFile(folder, file).catch(() => missing.push(file));
  return missing;
}

/** Progress is in bytes. A file is written only once its checksum is right. */
export async function fetchModel(folder: string, options: JobOptions & { proxy?: ProxySettings } = {}): Promise<void> {
  const { download } = loadBundle<typeof Downloader>('downloader');
  const files = await missingFiles(folder);
  const size = total(files, (file) => file.size);
  let done = 0;
  for (const file of files) {
    const target = path.join(folder, file.name);
    await writing(target, () => mkdir(path.dirname(target), { recursive: true }));
    const onProgress = (received: number): void => options.onProgress?.(done + received, size);
    const address = `${hubAddress()}/${MODEL.repository}/resolve/main/${file.name}`;
    const bytes = await download(address, { ...options, maxBytes: file.size, onProgress }).catch((error: unknown) => {
      throwIfCancelled(options.signal);
      throw new Failure('unreadable', `${file.name} could not be downloaded: ${describeSystemError(error)}`);
    });
    if (!isIntact(bytes, file))
      throw new Failure('damaged', `the downloaded ${file.name} has the wrong checksum, and was not kept`);
    await writing(target, () => writeAtomically(target, bytes));
    done += file.size;
  }
}

async function writing(file: string, write: () => Promise<unknown>): Promise<void> {
  await write().catch((error: unknown) => {
    throw new Failure('unreadable', `${file} cannot be written: ${describeSystemError(error)}`);
  });
}
