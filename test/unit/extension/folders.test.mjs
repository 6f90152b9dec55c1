import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { groupBy } from '../../../src/page/statistics';
import { root } from '../../support/paths.mjs';

const MAX_FILES = 20;

it('no folder has more source files than a newcomer can take in', () => {
  const files = ['src', 'media'].flatMap((top) =>
    fs.readdirSync(path.join(root, top), { recursive: true }).map((name) => path.join(top, name)),
  );
  const folders = groupBy(
    files.filter((name) => /\.tsx?$/.test(name)),
    path.dirname,
  );
  assert.deepEqual(
    [...folders].filter(([, inside]) => inside.length > MAX_FILES).map(([folder]) => folder),
    [],
  );
});
