import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { HeadStart } from '../../../src/extension/workspace/head-start';

it('only the listing of a large index waits, until the first answer', async () => {
  const headStart = new HeadStart();
  const listed = [];
  for (const files of [20_000, 200]) headStart.wait(files).then(() => listed.push(files));
  await setImmediate();
  assert.deepEqual(listed, [200]);
  await headStart.endAfterDrawing();
  await setImmediate();
  assert.deepEqual(listed, [200, 20_000]);
});
