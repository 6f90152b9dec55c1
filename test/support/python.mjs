import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { requirePackages } from './system-packages.mjs';

/** A Python of its own in a folder, with packages from PyPI. */
export async function pythonWith(folder, ...packages) {
  await requirePackages({ 'python3-venv': null });
  const python = path.join(folder, 'bin/python');
  execFileSync('python3', ['-m', 'venv', folder]);
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...packages], { stdio: 'pipe' });
  return python;
}
