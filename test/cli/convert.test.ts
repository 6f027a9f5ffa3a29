import { expect, test } from '@jest/globals';
import { AS_TERMINAL, BAD_ORDER, ORDER, ORDER_XSD, pastorize, project, read } from './support.js';

const cwd = project({
  'order.xsd': ORDER_XSD,
  'order.xml': ORDER,
  'bad.xml': BAD_ORDER,
  'kept.json': 'kept',
});
const convert = (rest: string, surroundings = {}) =>
  pastorize(cwd, `convert -s order.xsd ${rest}`, surroundings);
const compact = (xml: string) => `<?xml version="1.0" encoding="UTF-8"?>${xml.replace(/\n\s*/g, '')}`;

test('XML becomes JSON, and that JSON the same XML', async () => {
  expect(await convert('order.xml -o order.json')).toEqual({ status: 0, stdout: '', stderr: '' });
  const json = read(cwd, 'order.json');
  expect(JSON.parse(json).line).toEqual([
    { sku: '926-AA', quantity: 2, price: { value: '12.50', currency: 'EUR' } },
  ]);
  const { stdout } = await convert('--indent 0', { input: Buffer.from(`\uFEFF${json}`, 'utf16le') });
  expect(stdout.replaceAll('\n', '')).toBe(compact(ORDER));
});

test('an invalid document is a finding, and leaves the output file alone', async () => {
  const result = await convert('bad.xml -o kept.json');
  expect(result).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^bad\.xml:5:9 .*\^\n.*--lenient-document/s),
  });
  expect(read(cwd, 'kept.json')).toBe('kept');
});

test('--lenient-document carries a fault there and back', async () => {
  const { stdout: input } = await convert('bad.xml --lenient-document');
  expect(await convert('', { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('/Order/line[1]/sku'),
  });
  const { stdout } = await convert('--lenient-document --indent 0', { input });
  expect(stdout.replaceAll('\n', '')).toBe(compact(BAD_ORDER));
});

test('broken JSON is shown at its place', async () => {
  expect(await convert('', { input: '{\n"a" 1}' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^<stdin>:2:5 .*not JSON/),
  });
});

test('a pipe gets the exact text, and a terminal no control character', async () => {
  const input = ORDER.replace('Ada', '\x9B2J');
  expect((await convert('', { input })).stdout).toContain('"\x9B2J"');
  expect((await convert('', { input, node: AS_TERMINAL })).stdout).toContain('"\\u009b2J"');
});

test.each([
  ['*.xml', 'one document, not 2'],
  ['order.xml -o none/a.json', 'its folder does not exist'],
  ['order.xml --indent 11', 'at most 10'],
])('convert %s cannot run', async (rest, message) => {
  expect(await convert(rest)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
