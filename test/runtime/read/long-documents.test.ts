// A long document is read in pieces, and its lines are counted only once a position is needed.
import { describe, expect, test } from '@jest/globals';
import { load } from '../../support/documents.js';
import { attribute, element, MANY, root, sequence } from '../../support/xsd.js';

const module = await load(
  root(
    sequence([
      element('a', 'xs:string', MANY),
      element('ref', 'xs:IDREF', 'minOccurs="0"'),
      element('data', 'xs:base64Binary', 'minOccurs="0"'),
      element('n', 'xs:int', MANY),
      element('end'),
    ]) + attribute('id', 'type="xs:ID"'),
  ),
);
const LINES = 10_000;
const placesOf = (input) => module.validateXml(input).map(({ line, column }) => [line, column]);

describe.each([
  ['a string', (text) => text],
  ['a string with a byte order mark', (text) => `\uFEFF${text}`],
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a byte order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('in %s', (_, encode) => {
  const many = (line) => `${line}\r\n`.repeat(LINES);

  test('faults far from the start and from each other have their places, and so has the root', () => {
    const xml = `\n  <r>\n${many('<a>é😀</a>')} <n>x</n>\n${many('<n>1</n>')}<n>é</n></r>`;
    expect(placesOf(encode(xml))).toEqual([
      [LINES + 3, 2],
      [2 * LINES + 4, 1],
      [2, 3],
    ]);
  });

  test('a reference that dangles keeps its place', () => {
    const xml = `<r>\n${many('<a>é</a>')}<ref>b</ref>\n${many('<n>1</n>')}<end/></r>`;
    expect(placesOf(encode(xml))).toEqual([[LINES + 2, 1]]);
  });

  test('the line ends of XML 1.1 count', () => {
    const xml = `<?xml version="1.1"?><r>${'<a>é</a>\u2028'.repeat(LINES)}<n>x</n><end/></r>`;
    expect(placesOf(encode(xml))).toEqual([[LINES + 1, 1]]);
  });

  test('a value that is longer than a piece is read whole', () => {
    const data = Uint8Array.from({ length: 100_001 }, (_, i) => i * 7);
    const lines = Buffer.from(data).toString('base64').replace(/.{76}/g, '$&\r\n');
    const input = encode(`<r><data>${lines}</data><end/></r>`);
    // The first reading takes the general path, and the second the element loop.
    for (let round = 0; round < 2; round++) expect(Buffer.compare(module.parseXml(input).data, data)).toBe(0);
  });
});
