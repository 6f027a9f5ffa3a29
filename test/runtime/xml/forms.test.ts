import { describe, expect, test } from '@jest/globals';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate } from 'xsd-pastor';
import { issuesOf, load } from '../../support/documents.js';
import { library, messagesOf } from '../../support/samples.js';
import { xsd } from '../../support/xsd.js';

const declaring = (text, label) => text.replace('UTF-8', label);
const undeclared = (text) => text.replace(/^<\?xml.*\n/, '');
const withDoctype = (text, doctype) => text.replace('?>', `?>\n<!DOCTYPE ${doctype}>`);
const fieldsOf = (root) =>
  JSON.parse(JSON.stringify(root), (key, value) => (key === '$xml' ? undefined : value));

/** Ways to save any XML file again. */
const FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-8 without a declaration': (text) => Buffer.from(`\n\n${undeclared(text)}`),
  'a mark that outranks the declaration': (text) => Buffer.from(`\uFEFF${declaring(text, 'UTF-16')}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${declaring(text, 'UTF-16')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${declaring(text, 'UTF-16')}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': (text) => Buffer.from(declaring(text, 'UTF-16LE'), 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(declaring(text, 'UTF-16BE'), 'utf16le').swap16(),
  'UTF-16 that still declares UTF-8': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'ISO-8859-1': (text) => Buffer.from(declaring(text, 'iso-8859-1'), 'latin1'),
  'Windows-1252': (text) => Buffer.from(declaring(text, 'Windows-1252'), 'latin1'),
  'ASCII with references': (text) =>
    Buffer.from(declaring(text, 'US-ASCII').replace(/[\xA0-\xFF]/g, (c) => `&#${c.charCodeAt(0)};`)),
  'a string that declares another encoding': (text) => declaring(text, 'Shift_JIS'),
  'a string with a mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'single quotes and spaces in tags': (text) =>
    text.replace(/="([^"]*)"/g, " = '$1'").replace(/'(\/?>)/g, "'\n$1"),
  'comments and instructions everywhere': (text) => text.replaceAll('>', '><!-- <a> --><?go <b>?>'),
  'an external DTD that is not needed': (text) => withDoctype(text, 'r PUBLIC "-//X//EN" "missing.dtd"'),
  'internal entities': (text) =>
    withDoctype(
      text.replaceAll('urn:library', '&urn;'),
      'r [<!ENTITY name "library"><!ENTITY urn "urn:&name;">]',
    ),
};

describe.each(Object.keys(FORMS))('%s', (form) => {
  const save = FORMS[form];
  test('gives the same objects', () => {
    const { module, xml } = library;
    expect(module.parseXml(save(xml)).toJSON()).toEqual(module.parseXml(xml).toJSON());
  });

  test('gives the same code', async () => {
    const codeOf = (text) => generate({ schema: { text }, mode: 'return', language: 'js', format: false });
    expect(await codeOf(save(library.xsd))).toBe(await codeOf(library.xsd));
  });
});

test.each([
  ['CDATA', (xml) => xml.replace(/(?<!\?)>([^<>&]+)</g, '><![CDATA[$1]]><')],
  ['a comment inside each value', (xml) => xml.replace(/>(\w)/g, '>$1<!---->')],
  [
    'an entity with markup',
    (xml) => withDoctype(xml.replace('<fee>2</fee>', '&fee;'), 'r [<!ENTITY fee "<fee>2</fee>">]'),
  ],
  [
    'attribute defaults',
    (xml) =>
      withDoctype(
        xml.replace(' xmlns="urn:library"', '').replace(' id="main"', ''),
        'library [<!ATTLIST library xmlns CDATA #FIXED "urn:library" id ID " main ">]',
      ),
  ],
  [
    'other prefixes',
    (xml) =>
      xml
        .replace(/xsi(?=[:=])/g, 'i')
        .replace(/(<\/?|type=")(?!inner)(\w+[ />"])/g, '$1é:$2')
        .replace('xmlns=', 'xmlns:é='),
  ],
  ['an ArrayBuffer', (xml) => new TextEncoder().encode(xml).buffer],
  ['a view of a larger buffer', (xml) => Buffer.from(`junk${xml}junk`).subarray(4, -4)],
])('a document with %s gives the same fields', (_, save) => {
  const { module, xml } = library;
  expect(fieldsOf(module.parseXml(save(xml)))).toEqual(fieldsOf(module.parseXml(xml)));
});

test.each([
  ['a b/größe.xsd', 'a b/größe.xsd'],
  ['a b/größe.xsd', 'a%20b/gr%C3%B6%C3%9Fe.xsd'],
  ['a b/part.xsd', '.\\a b\\part.xsd'],
  ['a b/C#.xsd', 'a b/C#.xsd'],
  ['a b/100%.xsd', 'a b/100%.xsd'],
])('the file %s is found at the location %s', async (file, location) => {
  const folder = mkdtempSync(join(tmpdir(), 'é #1 %41 '));
  try {
    mkdirSync(join(folder, 'a b'));
    writeFileSync(join(folder, file), xsd('<xs:element name="r"/>'));
    writeFileSync(join(folder, 'main.xsd'), xsd(`<xs:include schemaLocation="${location}"/>`));
    expect((await generate({ schema: join(folder, 'main.xsd'), mode: 'eval' })).validateXml('<r/>')).toEqual(
      [],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
});

const { R, parseXml, validateXml } = await load('<xs:element name="r" type="xs:string"/>');
const bytesOf = (label, hex) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>\n<r>`),
    Buffer.from(hex, 'hex'),
    Buffer.from('</r>'),
  ]);

test.each([
  ['windows-1252', '809c', '€œ'],
  ['cp1252', '80', '€'],
  ['ISO-8859-1', '80a4', '\x80¤'],
  ['ISO-8859-15', 'a4', '€'],
  ['Shift_JIS', '93fa967b', '日本'],
  ['EUC-KR', 'c7d1b1db', '한글'],
  ['Big5', 'a4a4a4e5', '中文'],
  ['windows-1254', '80f0', '€ğ'],
  ['ISO-8859-9', 'f0', 'ğ'],
  ['KOI8-R', 'c4c1', 'да'],
  ['UTF-8', 'efbfbd', '\uFFFD'],
])('in %s the bytes %s are %s', (label, hex, text) => {
  expect(parseXml(bytesOf(label, hex)).value).toBe(text);
});

test.each([
  ['UTF-8', '61e4', 'the bytes here are not valid UTF-8', 2, 5],
  ['UTF-8', 'efbfbdeda080', 'the bytes here are not valid UTF-8', 2, 5],
  ['US-ASCII', 'e4', 'the bytes here are not valid US-ASCII', 2, 4],
  ['Shift_JIS', '93faff', 'the bytes here are not valid SHIFT_JIS', 2, 5],
  // Node's TextDecoder gives wrong characters for these, and no error.
  ['EUC-KR', 'c7d18141', 'the bytes here are not valid EUC-KR', 2, 5],
  ['windows-949', 'b141', 'the bytes here are not valid EUC-KR', 2, 4],
  ['Big5-HKSCS', 'a4a48740', 'the bytes here are not valid BIG5', 2, 5],
  ['EUC-JP', '6193', 'the bytes here are not valid EUC-JP', 2, 5],
  ['Shift_JIS', '611c', 'the bytes here are not valid SHIFT_JIS', 2, 5],
  ['TIS-620', 'a1db', 'the bytes here are not valid', 2, 5],
  ['ISO-8859-9', 'f080', 'the bytes here are not valid', 2, 5],
  ['UTF-16', '61', 'the declaration says UTF-16, but the bytes are not', 1, 1],
  ['UTF-9', '61', 'the encoding "UTF-9" is not known', 1, 1],
])('in %s the bytes %s are refused', (label, hex, message, line, column) => {
  expect(validateXml(bytesOf(label, hex))).toMatchObject([
    { code: 'syntax', message: expect.stringContaining(message), line, column },
  ]);
});

describe('bytes out', () => {
  const root = new R({ value: 'é€😀' });
  test.each([
    ['utf-8', Buffer.from('<?xml version="1.0" encoding="UTF-8"?>\n<r>é€😀</r>')],
    ['utf-16', Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-16"?>\n<r>é€😀</r>', 'utf16le')],
    [
      'utf-16be',
      Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-16"?>\n<r>é€😀</r>', 'utf16le').swap16(),
    ],
    [
      'iso-8859-1',
      Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<r>é&#x20AC;&#x1F600;</r>', 'latin1'),
    ],
  ])('%s', (encoding, expected) => {
    const bytes = root.toXml({ encoding });
    expect([...bytes]).toEqual([...expected]);
    expect(parseXml(bytes).value).toBe(root.value);
  });

  test('a name that ISO-8859-1 cannot hold is an issue', async () => {
    const wide = (await load('<xs:element name="棚"/>')).parseXml('<棚/>');
    expect(messagesOf(issuesOf(() => wide.toXml({ encoding: 'iso-8859-1' })))[0]).toContain(
      'cannot hold the "棚"',
    );
  });
});

test('a very long text is normalized and escaped like a short one', () => {
  const root = parseXml(`<r>${`${'x'.repeat(99)}\r\n&lt;`.repeat(11_000)}end</r>`);
  expect(root.toXml({ declaration: false }) === `<r>${`${'x'.repeat(99)}\n&lt;`.repeat(11_000)}end</r>`).toBe(
    true,
  );
});
