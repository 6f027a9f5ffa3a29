import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { joinModules } from '../../scripts/standalone/join.js';
import { run, scratchFolder, typeErrors, writeFiles } from '../support/compile.js';

/** The joined files, with `main.ts` as the core's entry and `others` as further entries. */
function joined(files: Record<string, string>, ...others: string[]): Map<string, string> {
  const source = scratchFolder();
  writeFiles(source, files);
  const entries = ['main', ...others].map((copy) => ({
    path: join(source, `${copy}.ts`),
    copy,
    isCore: copy === 'main',
  }));
  return joinModules(source, entries);
}

test('names that clash with each other, a global or a local variable keep their meanings', () => {
  const texts = joined({
    'a.ts': `export interface Box { size: number }
      export const size = 1;
      export const parseInt = (): string => 'own';
      export const a: Box = { size };`,
    'b.ts': `import { size as first } from './a.js';
      type Box = string;
      const { a } = { a: 'b' };
      export const boxed: Box = a + parseInt('7');
      export function add(size: number): number { return size + first; }`,
    'main.ts': `export { a, parseInt as own, type Box } from './a.js'; export * as b from './b.js';`,
  });
  const folder = scratchFolder();
  writeFiles(folder, Object.fromEntries([...texts].map(([path, text]) => [`${path}.ts`, text])));
  const use = `import { a, b, own, type Box } from './main.js'; const box: Box = a; console.log(box.size, own(), b.boxed, b.add(10));`;
  writeFiles(folder, { 'use.ts': use });
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder, 'use.ts')).toBe('1 own b7 11');
});

test('what two further entries share is in a file of its own', () => {
  const using = (name: string) => `import { shared } from './shared.js'; export const ${name} = shared;`;
  const files = { 'main.ts': 'export const core = 1;', 'shared.ts': 'export const shared = 2;' };
  const texts = joined({ ...files, 'one.ts': using('one'), 'two.ts': using('two') }, 'one', 'two');
  expect([...texts.keys()].filter((path) => texts.get(path)!.includes('const shared'))).toEqual(['_one_two']);
  expect(texts.get('_one')).not.toContain('const two');
});

test('what cannot be joined is refused with its place', () => {
  const files = { 'main.ts': `\nexport const load = () => import('./late.js');`, 'late.ts': 'export {};' };
  expect(() => joined(files)).toThrow(/main\.ts:2: .* import\(\)/);
});
