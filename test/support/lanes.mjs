// Suites that run one after another share a lane: the browser's cache, and the port, which is a part of that cache's keys.
// So VS Code is downloaded and compiled once for a lane, while each suite has a server and a profile of its own.
import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from './paths.mjs';

/** Takes the first lane that is free. `PDF_LOUPE_LANES` names the folder of a run's lanes. */
export function takeLane() {
  const lanes = (process.env.PDF_LOUPE_LANES ??= temporaryFolder());
  for (let number = 0; ; number++) {
    const folder = path.join(lanes, String(number));
    const [lock, portFile] = [path.join(folder, 'taken'), path.join(folder, 'port')];
    fs.mkdirSync(folder, { recursive: true });
    try {
      fs.mkdirSync(lock);
    } catch (error) {
      if (error.code === 'EEXIST') continue;
      throw error;
    }
    return {
      cache: folder,
      port: fs.existsSync(portFile) ? Number(fs.readFileSync(portFile, 'utf8')) : 0,
      leave(port) {
        fs.writeFileSync(portFile, String(port));
        fs.rmdirSync(lock);
      },
    };
  }
}
