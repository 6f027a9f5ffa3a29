import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { failureOf, pastorize, project, tool } from './support.js';

const amount = { value: '1', unit: 'kg' };
const price = { net: amount, gross: amount };
const part = {
  label: { value: '1', scheme: 's' },
  total: amount,
  price,
  nillable: amount,
  way: [{ one: price }, { many: [price, price] }],
  rate: ['1', '2'],
  head: [{ name: 'member', value: amount }],
  items: [{ from: amount, to: amount }],
};
const lines = JSON.stringify({ first: part, spare: part, part: [part] }, null, 2).split('\n');
const programOf = (init: string[]) =>
  `import { Whole } from './generated/index.js'; new Whole(${init.join('\n')});`;

test('under TypeScript 7, one wrong field in a constructor gives one error, at that field', () => {
  const folder = project('packed', 'module', 'nested.xsd');
  pastorize(folder, 'nested.xsd', '--no-format');
  writeFileSync(join(folder, 'right.ts'), programOf(lines));
  const expected = lines.flatMap((line, index) => {
    const wrong = line.replace(/"(1|2|kg|s)"/, 'true');
    if (wrong === line) return [];
    writeFileSync(join(folder, `wrong${index}.ts`), programOf(lines.with(index, wrong)));
    return `wrong${index}.ts(${index + 1}`;
  });
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], noEmit: true };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  expect(tool(folder, 'typescript-newest/bin/tsc', '--version')).toMatch(/^Version 7\./);
  const errors = failureOf(() => tool(folder, 'typescript-newest/bin/tsc'));
  expect(expected.length).toBeGreaterThan(80);
  expect(errors.match(/^\S+\.ts\(\d+/gm)?.sort()).toEqual(expected.sort());
});
