import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { bin, ORDER_XSD, pastorize, project, read, start, write } from './support.js';

const GENERATE = 'order.xsd -d out --no-format';

/** Flags for Node that make the command send itself a signal just before its `nth` call of a function. */
function signalAt(signal: string, module: string, name: string, nth: number): string[] {
  const code = `import fs from '${module}'; import { syncBuiltinESMExports } from 'node:module';
    const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (++calls === ${nth}) process.kill(process.pid, '${signal}'); return real(...args); };
    syncBuiltinESMExports();`;
  return ['--import', `data:text/javascript,${encodeURIComponent(code)}`];
}

async function signalThatEnds(...args: Parameters<typeof start>) {
  const { child, result } = start(...args);
  await result;
  return child.signalCode;
}

const hiddenIn = (folder: string) => readdirSync(folder).filter((name) => name.startsWith('.'));
const shell = (cwd: string, line: string) =>
  spawnSync('sh', ['-c', `p() { "${process.execPath}" "${bin}" "$@"; }; ${line}`], { cwd, encoding: 'utf8' });

test.each(['SIGINT', 'SIGTERM'])('%s ends the command only once the output is whole', async (signal) => {
  const folder = project({ 'order.xsd': ORDER_XSD });
  const node = signalAt(signal, 'node:fs', 'renameSync', 2);
  expect(await signalThatEnds(folder, GENERATE, { node })).toBe(signal);
  expect(hiddenIn(join(folder, 'out'))).toEqual([]);
  expect((await pastorize(folder, `${GENERATE} --check`)).status).toBe(0);
});

test('the run after a kill completes the output, and clears up', async () => {
  const folder = project({ 'order.xsd': ORDER_XSD });
  const node = signalAt('SIGKILL', 'node:fs', 'renameSync', 3);
  expect(await signalThatEnds(folder, GENERATE, { node })).toBe('SIGKILL');
  expect(hiddenIn(join(folder, 'out'))).toHaveLength(1);
  expect((await pastorize(folder, GENERATE)).stderr).toContain('2 unchanged');
  expect(hiddenIn(join(folder, 'out'))).toEqual([]);
});

test('an empty file does not block a run, and a replaced file keeps its mode', async () => {
  const folder = project({ 'order.xsd': ORDER_XSD, 'out/index.ts': '' });
  chmodSync(join(folder, 'out/index.ts'), 0o640);
  expect((await pastorize(folder, GENERATE)).status).toBe(0);
  expect(read(folder, 'out/index.ts')).toContain('export');
  expect(statSync(join(folder, 'out/index.ts')).mode & 0o777).toBe(0o640);
});

test('only the files that .prettierignore covers stay unformatted, from any working directory', async () => {
  const folder = project({ 'order.xsd': ORDER_XSD, '.prettierrc': '{ "semi": false }', 'sub/x': '' });
  write(folder, { '.prettierignore': '/out/index.ts\n', '.gitignore': 'out\n' });
  await pastorize(folder, 'order.xsd -d plain --no-format');
  await pastorize(join(folder, 'sub'), '../order.xsd -d ../out');
  expect(read(folder, 'out/index.ts')).toBe(read(folder, 'plain/index.ts'));
  expect(read(folder, 'out/shop/Order.ts')).not.toMatch(/';$/m);
});

test('--output leaves the old file and nothing else if writing fails or is stopped', async () => {
  const folder = project({ 'order.xsd': ORDER_XSD, 'out.mmd': 'old' });
  expect(shell(folder, 'ulimit -f 0; p diagram order.xsd -o out.mmd').status).toBe(2);
  const node = signalAt('SIGINT', 'node:fs/promises', 'writeFile', 1);
  expect(await signalThatEnds(folder, 'diagram order.xsd -o out.mmd', { node })).toBe('SIGINT');
  expect([read(folder, 'out.mmd'), hiddenIn(folder)]).toEqual(['old', []]);
});

test('--output writes through a link, and keeps the mode', async () => {
  const folder = project({ 'order.xsd': ORDER_XSD, 'real.mmd': 'old' });
  chmodSync(join(folder, 'real.mmd'), 0o600);
  symlinkSync('real.mmd', join(folder, 'link.mmd'));
  await pastorize(folder, 'diagram order.xsd -o link.mmd');
  expect(lstatSync(join(folder, 'link.mmd')).isSymbolicLink()).toBe(true);
  expect(read(folder, 'real.mmd')).toContain('classDiagram');
  expect(statSync(join(folder, 'real.mmd')).mode & 0o777).toBe(0o600);
});

test.each([
  ['/dev/stdout', ''],
  ['/dev/fd/3', '3>&1'],
])('--output %s adds to a file that the shell has open', (path, redirect) => {
  const folder = project({ 'order.xsd': ORDER_XSD });
  shell(folder, `{ echo before; p diagram order.xsd -o ${path} ${redirect}; echo after; } > log`);
  expect(read(folder, 'log')).toMatch(/^before\n.*classDiagram.*after\n$/s);
});
