// The built runtime as bundlers leave it.
import { runInNewContext } from 'node:vm';
import { expect, jest, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { element, root, sequence, xsd } from '../../support/xsd.js';

const LOOPS = ['dist/esm/src/runtime/read/element-loop.js', 'dist/esm/src/runtime/write/writing-loop.js'];

const options = { bundle: true, write: false, logLevel: 'error' } as const;

function bundle(platform: 'browser' | 'node', contents: string) {
  const stdin = { contents, resolveDir: '.' };
  const built = buildSync({ ...options, stdin, platform, metafile: true, format: 'esm' });
  const [{ inputs }] = Object.values(built.metafile.outputs);
  return LOOPS.filter((loop) => inputs[loop]?.bytesInOutput > 1000);
}

test.each([
  ['node', 'XmlElement', LOOPS],
  ['browser', 'XmlElement', []],
  ['browser', 'XmlElement, enableFastLoops', LOOPS],
] as const)('the loops in a bundle for %s with %s', (platform, names, loops) => {
  expect(bundle(platform, `export { ${names} } from 'xsd-pastor/runtime';`)).toEqual(loops);
});

test('in a browser the loops run once they are enabled, with the same result', async () => {
  const entries = ['xsd-pastor', 'xsd-pastor/runtime', ...LOOPS.map((loop) => `./${loop}`)];
  const stdin = { contents: entries.map((entry) => `export * from '${entry}';`).join(''), resolveDir: '.' };
  const [{ text }] = buildSync({ ...options, stdin, globalName: 'bundled' }).outputFiles;
  const { generate, enableFastLoops, ElementLoop, WritingLoop } = runInNewContext(`${text}; bundled`, {
    URL,
  });
  const spies = [jest.spyOn(ElementLoop.prototype, 'run'), jest.spyOn(WritingLoop.prototype, 'write')];
  const schema = { text: xsd(root(sequence([element('b', 'xs:int')]))) };
  const { parseXml } = await generate({ schema, mode: 'eval' });
  const copy = () => parseXml('<r><b>1</b></r>').toXml();
  const used = () => spies.map((spy) => spy.mock.calls.length > 0);

  const written = copy();
  expect(written).toContain('<b>1</b>');
  expect(used()).toEqual([false, false]);
  enableFastLoops();
  expect(copy()).toBe(written);
  expect(used()).toEqual([true, true]);
});
