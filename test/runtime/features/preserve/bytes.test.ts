import { expect, test } from '@jest/globals';
import { order, read, type Bound } from './support.js';

const declared = (label: string, content = '<!-- é --><title>é</title>') =>
  `<?xml version='1.0' encoding='${label}'?>\n${order(content)}`;
const latin = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const written = (root: Bound, encoding = 'original') => Buffer.from(root.toXml({ encoding }));

test.each([
  ['UTF-8', Buffer.from(declared('utf-8'))],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${declared('UTF-8')}`)],
  ['UTF-16LE', utf16(`\uFEFF${declared('UTF-16')}`)],
  ['UTF-16BE', utf16(`\uFEFF${order('')}`).swap16()],
  ['UTF-16 without a mark', utf16(declared('UTF-16LE'))],
  ['ISO-8859-1', latin(declared('latin1'))],
  ['Windows-1252', latin(declared('windows-1252', '<!-- \x80 --><title>\x93</title>'))],
  ['KOI8-R', latin(declared('KOI8-R'))],
])('%s comes back as the same bytes', (_, bytes) => {
  expect(written(read(bytes))).toEqual(bytes);
});

test('a character that the encoding lacks becomes a reference', () => {
  const root = read(latin(declared('windows-1252', '<title><![CDATA[a]]></title><tag>b</tag>')));
  [root.title, root.tag] = ['€Ω', ['€😀']];
  expect(written(root)).toEqual(
    latin(declared('windows-1252', '<title><![CDATA[\x80]]>&#x3A9;</title><tag>\x80&#x1F600;</tag>')),
  );
});

test('a comment cannot hold such a character', () => {
  expect(() => written(read(order('<!-- "Ω" -->')), 'iso-8859-1')).toThrow('ISO-8859-1 cannot hold the "Ω"');
});

test('another encoding changes the declaration', () => {
  expect(written(read(latin(declared('latin1'))), 'utf-8')).toEqual(Buffer.from(declared('UTF-8')));
  expect(written(read(declared('UTF-8')), 'utf-16')).toEqual(utf16(`\uFEFF${declared('UTF-16')}`));
  expect(written(read(order('')), 'iso-8859-1').toString()).toBe(
    `<?xml version="1.0" encoding="ISO-8859-1"?>\n${order('')}`,
  );
});

test('a string, and an encoding that cannot be written, give UTF-8', () => {
  expect(written(read(declared('latin1')))).toEqual(Buffer.from(declared('UTF-8')));
  expect(written(read(latin(declared('Shift_JIS', '<title>\x82\xA0</title>'))))).toEqual(
    Buffer.from(declared('UTF-8', '<title>あ</title>')),
  );
});
