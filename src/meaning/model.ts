/** Names the sentence-embedding model, finds its files and verifies their checksums. docs/ranking.md says why it was chosen. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { Failure } from '../page/failure';
import { total } from '../page/statistics';
import { describeSystemError, resolveSettingPath, userCacheFolder } from '../platform/files';

export interface ModelFile {
  /** Its path in the hub's repository, and below the model's folder. */
  readonly name: string;
  readonly size: number;
  readonly sha256: string;
}

const NETWORK: ModelFile = {
  name: 'onnx/model_quantized.onnx',
  size: 22_972_370,
  sha256: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
};
const TOKENIZER: ModelFile = {
  name: 'tokenizer.json',
  size: 711_661,
  sha256: 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
};

export const MODEL = {
  repository: 'Xenova/all-MiniLM-L6-v2',
  licence: 'Apache-2.0',
  dimensions: 384,
  files: [NETWORK, TOKENIZER],
} as const;

const DEFAULT_HUB = 'https://huggingface.co';
const BYTES_PER_DECIMAL_MB = 1e6;

export interface ModelData {
  readonly network: Uint8Array;
  readonly tokenizer: Uint8Array;
}

/** The folder of the setting, else that of `PDF_LOUPE_MODEL_DIR`, else one in the user's cache folder. */
export function modelFolder(setting: string | null): string {
  const named = setting ?? process.env.PDF_LOUPE_MODEL_DIR;
  return named ? resolveSettingPath('', named) : path.join(userCacheFolder(), 'model');
}

export function hubAddress(): string {
  return (process.env.HF_ENDPOINT || DEFAULT_HUB).replace(/\/+$/, '');
}

/** Describes the download for the prompt that asks for consent. Credentials in the hub's address are left out. */
export function describeDownload(folder: string): string {
  const megabytes = Math.round(total(MODEL.files, ({ size }) => size) / BYTES_PER_DECIMAL_MB);
  const hub = hubAddress().replace(/\/\/[^/]*@/, '//');
  return `the model ${MODEL.repository} (${megabytes} MB, ${MODEL.licence}) from ${hub} into ${folder}`;
}

export async function readModel(folder: string): Promise<ModelData> {
  return { network: await readModelFile(folder, NETWORK), tokenizer: await readModelFile(folder, TOKENIZER) };
}

/** Reads and verifies one file of the model. One that was copied by hand may lie in `folder` without its subfolder. */
export async function readModelFile(folder: string, file: ModelFile): Promise<Uint8Array> {
  const bytes = await readFile(path.join(folder, file.name))
    .catch(() => readFile(path.join(folder, path.basename(file.name))))
    .catch((error: unknown) => {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      const cause = isMissing ? `has no ${file.name}` : `cannot be read: ${describeSystemError(error)}`;
      throw new Failure('unreadable', `the model is missing: ${folder} ${cause}`);
    });
  if (!isIntact(bytes, file))
    throw new Failure('damaged', `the model is damaged: ${file.name} in ${folder} has the wrong checksum`);
  return bytes;
}

export function isIntact(bytes: Uint8Array, { sha256 }: ModelFile): boolean {
  return createHash('sha256').update(bytes).digest('hex') === sha256;
}
