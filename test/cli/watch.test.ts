import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from '@jest/globals';
import { project, read, start, write } from './support.js';
import { element, xsd } from '../support/xsd.js';

const QUICK = '--watch --style single --language js --no-format';
let running: ReturnType<typeof start>;

afterEach(async () => {
  running.child.kill();
  await running.result;
});

/** What is printed until the watch rests, once that has the expected text. */
async function until(expected: string): Promise<string> {
  const { child, printed, result } = running;
  const ended = result.then(({ stderr }) => Promise.reject(new Error(`the watch ended: ${stderr}`)));
  ended.catch(() => undefined);
  while (!printed.stderr.includes(expected) || !printed.stderr.endsWith('to stop.\n')) {
    await Promise.race([once(child.stderr, 'data'), ended]);
  }
  const text = printed.stderr;
  printed.stderr = '';
  return text;
}

test('follows includes, survives errors, and sees a missing file appear', async () => {
  const main = xsd(`<xs:include schemaLocation="../parts/type.xsd"/>${element('a', 'T')}`);
  const type = (base: string) =>
    xsd(`<xs:simpleType name="T"><xs:restriction base="${base}"/></xs:simpleType>`);
  const cwd = project({ 'main/a.xsd': main });
  running = start(cwd, `main/a.xsd ${QUICK}`);
  await until('was not found');
  write(cwd, { 'parts/type.xsd': type('xs:int') });
  await until('written');
  write(cwd, { 'parts/type.xsd': type('xs:nothing') });
  await until('xs:nothing');
  expect(read(cwd, 'generated/index.js')).toContain('xsInt');
  write(cwd, { 'parts/type.xsd': type('xs:date') });
  await until('written');
  expect(read(cwd, 'generated/index.js')).toContain('xsDate');
});

test.each(['s', 's/*.xsd'])('sees files come to and go from %s', async (source) => {
  const cwd = project({ 's/a.xsd': xsd(element('a')) });
  running = start(cwd, `${source} ${QUICK}`);
  await until('written');
  write(cwd, { 's/b.xsd': xsd(element('b')) });
  await until('written');
  expect(read(cwd, 'generated/index.js')).toContain('class B ');
  rmSync(join(cwd, 's/a.xsd'));
  await until('written');
  expect(read(cwd, 'generated/index.js')).not.toContain('class A ');
});

test('reloads the configuration and what it imports, and reruns only the target that changed', async () => {
  const config = `import { classPrefix } from './prefix.ts';
    export default { classPrefix, targets: ['a', 'b'].map((name) => ({ schema: name + '.xsd', destination: name })) };`;
  const cwd = project({
    'a.xsd': xsd(element('a')),
    'b.xsd': xsd(element('b')),
    'prefix.ts': 'export const classPrefix = "One";',
    'pastorize.config.mjs': 'export default {',
  });
  running = start(cwd, QUICK);
  await until('cannot be loaded');
  write(cwd, { 'pastorize.config.mjs': config });
  await until('b: 2 files written');
  write(cwd, { 'prefix.ts': 'export const classPrefix = ;' });
  await until('cannot be loaded');
  write(cwd, { 'prefix.ts': 'export const classPrefix = "Two";' });
  await until('b: 2 files written');
  expect(read(cwd, 'a/index.js')).toContain('class TwoA');
  write(cwd, { 'b.xsd': xsd(element('c')) });
  expect(await until('written')).not.toContain('a: ');
  expect(read(cwd, 'b/index.js')).toContain('class TwoC');
});
