import { expect, test } from '@jest/globals';
import { execFile, execFileSync } from 'node:child_process';
import { promisify } from 'node:util';

// The script runs the built package, which `npm test` builds first.
const SCRIPT = 'test/runtime/api/large-inputs.js';
const names = execFileSync(process.execPath, [SCRIPT, '--list'], { encoding: 'utf8' }).trim().split('\n');

test.each(names)('%s: the run ends within a heap of 512 MB', async (name) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=512', SCRIPT, name], {
    timeout: 110_000,
  });
  expect(stdout).toBe('done\n');
});
