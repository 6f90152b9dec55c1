// Runs the commands that a guide shows, in the sample workspace.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { sampleWorkspace } from '../samples/workspace.mjs';
import { commandLine } from './cli.mjs';
import { root } from './paths.mjs';

export const GUIDES = path.join(root, 'docs/guides');
/** It needs OpenSearch, so the cluster tests run it. */
export const CLUSTER_GUIDE = 'share-an-index.md';

/** Each command must succeed, and print what the guide says. `adapt` may change a command first. */
export function followGuide(name, adapt = (command) => command) {
  const cli = commandLine(sampleWorkspace());
  const blocks = [...fs.readFileSync(path.join(GUIDES, name), 'utf8').matchAll(/^```console\n([^]*?)^```/gm)];
  const steps = blocks.flatMap(([, block]) => block.split(/^\$ pdf-/m).slice(1));
  assert.ok(steps.length > 0, `${name} shows no command`);
  for (const step of steps) {
    const [command, ...shown] = step.split('\n');
    const { status, stdout, stderr } = cli.shell(adapt(command));
    assert.deepEqual([status, stdout.split(/\r?\n/)], [0, shown], `${command}\n${stderr}`);
  }
}
