import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { BAD_ORDER, bin, ORDER, ORDER_XSD, pastorize, project, read, root } from './support.js';

const manual = read(root, 'docs/command-line.md');
const blocksOf = (page: string, language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))]
    .map(([, block]) => block)
    .join('');
const FILES = {
  'order.xsd': ORDER_XSD,
  'v1/order.xsd': ORDER_XSD,
  'v2/order.xsd': ORDER_XSD.replace('"999"', '"9999"'),
  'order.xml': ORDER,
  'bad.xml': BAD_ORDER,
};
const withShell = process.platform === 'win32' ? test.skip : test;

function shell(cwd: string, script: string) {
  const env = { ...process.env, FORCE_COLOR: undefined, NODE: process.execPath, BIN: bin };
  const input = `set -e; pastorize() { "$NODE" "$BIN" "$@"; }\n${script}`;
  return spawnSync('sh', ['-c', input], { cwd, env, encoding: 'utf8' });
}

withShell('the commands of docs/command-line.md succeed, or print what it shows', () => {
  const cwd = project(FILES);
  expect(shell(cwd, blocksOf(manual, 'sh'))).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('error'),
  });
  const [, command, shown] = /^\$ (.*?)\n(.*)/s.exec(blocksOf(manual, 'console'))!;
  const { stdout, stderr } = shell(cwd, command);
  expect(stdout + stderr).toBe(shown);
});

withShell('the configuration of docs/configuration.md does what it says', () => {
  const page = read(root, 'docs/configuration.md');
  const cwd = project({ ...FILES, 'pastorize.config.ts': blocksOf(page, 'ts') });
  expect(shell(cwd, blocksOf(page, 'sh'))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('legacy is up to date'),
  });
  expect(read(cwd, 'src/order/store/Order.ts')).toContain('lines: OrderLine[]');
  expect(read(cwd, 'src/legacy/index.ts')).toContain('value: number');
});

test.each(['', 'validate', 'convert', 'sample', 'diff', 'diagram'])(
  '%s --help has examples, and the manual has its flags',
  async (command) => {
    const { status, stdout } = await pastorize(root, `${command} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  pastorize ${command}`);
    const flags = stdout.match(/--[a-z-]+/g)!;
    expect(flags.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
  },
);
