import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { generateRules } from 'xsd-pastor';
import { project, typeErrors } from '../support/compile.js';

const inExamples = (path: string) => fileURLToPath(new URL(`../../examples/${path}`, import.meta.url));

test.each([
  [
    'order',
    [
      'Harbour Books collects at North',
      '/Order/line[2]/sku  "92-AA"',
      'Total: 32.30',
      '    <sku>926-AA</sku>',
    ],
  ],
  ['readings', ['Meter M-7', 'Used 1500.000 kWh']],
  [
    'article',
    [
      "<!-- Keep the title short. -->\n<article revision='4'>",
      '<link>https:',
      '\n    <para>Times are <em>local</em>.</para>',
    ],
  ],
  ['bill', ['error BILL-1 at /Bill: The total must be 139.8.', 'Sent all the same', '<total>139.80</total>']],
  ['depot', ['      <depot:id>harbour</depot:id>', 'In stock: 12', '111-ZZ is not kept here']],
])('the example %s compiles and runs', async (name, expected) => {
  const program = { 'main.ts': readFileSync(inExamples(`${name}/main.ts`), 'utf8') };
  const schema = inExamples(`${name}/${name}.${name === 'depot' ? 'wsdl' : 'xsd'}`);
  const folder = await project({ schema }, program);
  if (name === 'bill')
    await generateRules({
      schematron: inExamples('bill/bill.sch'),
      destination: `${folder}/generated`,
      module: 'rules',
      format: false,
    });
  expect(typeErrors(folder)).toEqual([]);
  const printed = execFileSync(process.execPath, [inExamples('run.js'), name], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  for (const text of expected) expect(printed).toContain(text);
});
