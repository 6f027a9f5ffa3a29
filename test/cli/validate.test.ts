import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { fillExcerpts } from '../../src/cli/output/excerpts.js';
import { AS_TERMINAL, BAD_ORDER, bin, ORDER, ORDER_XSD, pastorize, project, start } from './support.js';
import { element, xsd } from '../support/xsd.js';

const LIST = xsd(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
  ${element('n', 'xs:int')}${element('t')}</xs:choice></xs:complexType></xs:element>`);
const cwd = project({
  'order.xsd': ORDER_XSD,
  'list.xsd': LIST,
  'orders/good.xml': ORDER,
  'orders/old/bad.XML': BAD_ORDER,
  'orders/notes.txt': '',
});
const validate = (rest: string, surroundings = {}) =>
  pastorize(cwd, `validate -s order.xsd ${rest}`, surroundings);

test('a valid document exits with 0', async () => {
  expect(await validate('orders/*.xml')).toEqual({
    status: 0,
    stdout: '',
    stderr: `${join('orders', 'good.xml')} is valid\n`,
  });
});

test('a folder stands for its XML files, and --quiet prints one line an issue', async () => {
  expect(await validate('orders')).toMatchObject({
    status: 1,
    stderr: '2 documents: 1 valid, 1 invalid with 1 issue\n',
  });
  expect(await validate('orders -q')).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^.*bad\.XML:5:9 .*\n$/),
    stderr: '',
  });
});

test('a missing document does not stop the others, and is in the JSON', async () => {
  const { status, stdout, stderr } = await validate('--json orders/god.xml - orders/good.xml', {
    input: BAD_ORDER,
  });
  expect(status).toBe(2);
  expect(stderr).toBe('orders/god.xml  error: there is no such file. Did you mean "good.xml"?\n');
  const issue = {
    code: 'cvc-pattern-valid',
    message: expect.any(String),
    path: '/Order/line[1]/sku',
    line: 5,
    column: 9,
  };
  expect(JSON.parse(stdout)).toEqual([
    { file: 'orders/god.xml', valid: false, issues: [], error: expect.stringContaining('no such file') },
    { file: '<stdin>', valid: false, issues: [issue] },
    { file: 'orders/good.xml', valid: true, issues: [] },
  ]);
});

test('an empty document is invalid', async () => {
  expect(await validate('')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^<stdin>:1:1 .*\[syntax\]\n$/),
  });
});

test('a limit is set by its flag, which the message names', async () => {
  const result = await validate('--document-limit depth=1 orders/good.xml');
  expect(result).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('[limit]'),
    stderr: expect.stringContaining('--document-limit'),
  });
});

describe('the source line', () => {
  async function frameOf(document: string | Uint8Array) {
    const folder = project({ 'list.xsd': LIST, 'a.xml': document });
    const fromFile = await pastorize(folder, 'validate -s list.xsd a.xml');
    const fromPipe = await pastorize(folder, 'validate -s list.xsd', { input: document });
    expect(fromPipe.stdout).toBe(fromFile.stdout.replaceAll('a.xml', '<stdin>'));
    return fromFile.stdout.split('\n').slice(1, 3);
  }
  const body = '<r>\r\n\t<t>é</t><n>x</n></r>';
  const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${body}`;

  test.each([
    ['UTF-8', Buffer.from(`\uFEFF${body}`)],
    ['UTF-16', Buffer.from(`\uFEFF${body}`, 'utf16le').swap16()],
    ['ISO-8859-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
    ['XML 1.1', `<?xml version="1.1"?>${body.replace('\r\n', '\x85')}`],
  ])('is right in %s', async (_, document) => {
    expect(await frameOf(document)).toEqual(['  2 |  <t>é</t><n>x</n></r>', '    |          ^']);
  });

  test('has its caret in the right cell after wide and combining characters', async () => {
    const [, caret] = await frameOf('<r><t>日本😀e\u0301</t><n>x</n></r>');
    expect(caret).toBe(`    | ${' '.repeat('<r><t></t>'.length + 7)}^`);
  });

  test('is cut around the place in a very long line', async () => {
    const [line, caret] = await frameOf(
      `<r>${'<n>1</n>'.repeat(50_000)}<n>x</n>${'<n>2</n>'.repeat(50_000)}</r>`,
    );
    expect(line).toMatch(/^ {2}1 \| ….{92}…$/);
    expect(line.slice(caret.indexOf('^'))).toMatch(/^<n>x<\/n><n>2/);
  });

  test('ends where the bytes go wrong', async () => {
    expect(await frameOf(Buffer.from('<r><t>é</t></r>', 'latin1'))).toEqual([
      '  1 | <r><t>',
      '    |       ^',
    ]);
  });

  test('does not depend on where chunks end', async () => {
    const lines = Array.from({ length: 300 }, (_, index) => `é${index}😀`.repeat(index % 7));
    const bytes = Buffer.from(lines.map((line, index) => line + ['\r\n', '\n', '\r'][index % 3]).join(''));
    for (const size of [1, 7, 1024]) {
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      const excerpts = lines.map((_, index) => ({ line: index + 1, column: 2, before: '', after: '' }));
      await fillExcerpts(excerpts, chunks);
      expect(excerpts.map(({ before, after }) => [before, after])).toEqual(
        lines.map((line) => [line.slice(0, 1), line.slice(1)]),
      );
    }
  });

  test('is found at the end of a document that is larger than the heap', async () => {
    const folder = project({
      'list.xsd': LIST,
      'a.xml': `<r>\n${`<t>${'x'.repeat(992)}</t>\n`.repeat(80_000)}<n>x</n></r>`,
    });
    const { stdout } = await pastorize(folder, 'validate -s list.xsd a.xml', {
      node: ['--max-old-space-size=40'],
    });
    expect(stdout).toContain('  80002 | <n>x</n></r>\n');
  });
});

describe('output', () => {
  test.each(['', '--json'])('has no control character from a document or its name: %s', async (flag) => {
    const name = process.platform === 'win32' ? 'a.xml' : 'a\x1B[2J.xml';
    const folder = project({ 'list.xsd': LIST, [name]: '<r><n>\x9B2J\u202E</n><n>\x1B[2J\x07</n></r>' });
    const { stdout, stderr } = await pastorize(folder, `validate -s list.xsd *.xml ${flag}`);
    expect(stdout).toMatch(/\\u009b2J\\+u202e/);
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]/u);
  });

  test.each([
    [{ node: AS_TERMINAL }, true],
    [{ node: AS_TERMINAL, env: { NO_COLOR: '1' } }, false],
    [{ env: { FORCE_COLOR: '1' } }, true],
    [{}, false],
  ])('has colour only where it is wanted: %#', async (surroundings, hasColour) => {
    expect((await validate('orders', surroundings)).stdout.includes('\x1B[31m^')).toBe(hasColour);
  });

  test('to a closed pipe is no crash, and keeps the verdict', async () => {
    const { child, result } = start(cwd, 'validate -q -s list.xsd --document-limit issues=5000', {
      input: `<r>${'<n/>'.repeat(4000)}</r>`,
    });
    child.stdout.destroy();
    expect(await result).toMatchObject({ status: 1, stderr: '' });
  });

  (existsSync('/dev/full') ? test : test.skip)('to a full disk is an error', () => {
    const full = openSync('/dev/full', 'w');
    const args = [bin, 'convert', '-s', 'order.xsd', 'orders/good.xml'];
    const result = spawnSync(process.execPath, args, {
      cwd,
      stdio: ['ignore', full, 'pipe'],
      encoding: 'utf8',
    });
    closeSync(full);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('no space left') });
  });
});
