import path from 'node:path';
import { after } from 'node:test';
import { localFiles } from '../../src/platform/files';
import { Loupe } from '../../src/service/loupe';
import { settingsOf } from './index.mjs';
import { temporaryFolder } from './paths.mjs';

/**
 * The service, with real workers, for the tests of one suite. Where the command line is not what is tested, this is the
 * quicker way to read a file: its worker starts once.
 */
export function startService({ password, ocr = false } = {}) {
  const settings = settingsOf();
  if (ocr) settings.ocr = { ...settings.ocr, store: temporaryFolder(), onRead: true };
  const loupe = new Loupe({
    files: localFiles,
    settings: () => settings,
    passwordFor: () => password,
    explain: (error) => error,
  });
  after(() => loupe.dispose());
  return loupe;
}

export const fileIn = (folder, name) => ({ id: name, path: name, localPath: path.join(folder, name) });
