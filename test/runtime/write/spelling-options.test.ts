import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { brief, issuesOf, load, write } from '../../support/documents.js';
import {
  any,
  attribute,
  choice,
  complexType,
  derived,
  element,
  facet,
  MANY,
  root,
  sequence,
  simpleType,
  targeting,
  XMLNS_XSI,
} from '../../support/xsd.js';

const OPTIONAL = 'minOccurs="0"';
const plain = await load(
  root(
    sequence([
      element('name'),
      element('code', 'Code', OPTIONAL),
      element('contact', 'Contact', `${MANY} nillable="true"`),
      choice([element('a'), element('b')], 0),
      sequence([element('key'), element('text')], 0),
      element('note', 'xs:string', MANY),
    ]) +
      attribute('id') +
      attribute('unit', 'default="kg"') +
      attribute('rate', 'type="xs:decimal" fixed="1.0"'),
  ) +
    simpleType('Code', 'xs:string', facet('minLength', 1)) +
    complexType(
      'Contact',
      sequence([element('phone', 'xs:string', OPTIONAL), element('boss', 'Contact', OPTIONAL)]) +
        attribute('kind'),
    ) +
    derived('extension', 'Firm', 'Contact'),
);
const spaced = await load(
  root(
    sequence([
      element('name'),
      element('kind', 'xs:QName', OPTIONAL),
      any('namespace="##other" processContents="skip"', 0, 9),
    ]),
  ),
  `${targeting('urn:t')} elementFormDefault="qualified"`,
);
const { R, Firm } = plain;
const inner = (init, options) => write(new R(init), options).replace(/^<r[^>]*>|<\/r>$/g, '');

/** What `toXml` gives, which a stream must give too. */
async function written(object, options) {
  const chunks = [];
  for await (const chunk of writeXmlStream(object, options)) chunks.push(chunk);
  const whole = object.toXml(options);
  expect(options.encoding ? new Uint8Array(Buffer.concat(chunks)) : chunks.join('')).toEqual(whole);
  return whole;
}

test('cdata takes a name in any namespace, or in one', async () => {
  const r = new spaced.R({ name: 'a<b' });
  for (const name of ['name', '{urn:t}name'])
    expect(await written(r, { cdata: [name] })).toContain('<name><![CDATA[a<b]]></name>');
  expect(write(r, { cdata: ['{}name', 'kind'] })).toContain('<name>a&lt;b</name>');
  expect(() => r.toXml({ cdata: ['t:name'] })).toThrow('cdata[0] is the string "t:name"');
});

test('any text in CDATA reads back the same, here and in libxml2, in any encoding', () => {
  const text = fc.string({
    unit: fc.constantFrom(']', ']]', '>', '<', '&', '\r', '\n', 'é', '€', '😀', '\x85', '<![CDATA['),
  });
  const property = fc.property(text, fc.constantFrom('utf-8', 'us-ascii', 'iso-8859-1'), (name, encoding) => {
    const bytes = new R({ name }).toXml({ cdata: ['name'], encoding });
    const document = XmlDocument.fromBuffer(bytes);
    expect([R.fromXml(bytes).name, document.root.content]).toEqual([name, name]);
    document.dispose();
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the prolog, standalone, line ends and end tags', async () => {
  const prolog = [
    { comment: ' made by us ' },
    { doctype: 'r', publicId: '-//Us//DTD R//EN', systemId: 'say "r".dtd' },
    { instruction: 'empty' },
    { instruction: 'xml-stylesheet', data: 'href="a.xsl"' },
  ];
  const options = { prolog, standalone: false, selfClosing: false, indent: 1, lineEnd: '\r\n' };
  const xml = await written(new R({ name: 'a\nb', contact: [{}] }), options);
  expect(xml.split('\r\n')).toEqual([
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
    '<!-- made by us -->',
    `<!DOCTYPE r PUBLIC "-//Us//DTD R//EN" 'say "r".dtd'>`,
    '<?empty?>',
    '<?xml-stylesheet href="a.xsl"?>',
    '<r>',
    ' <name>a\nb</name>',
    ' <contact></contact>',
    '</r>',
    '',
  ]);
  expect(plain.validateXml(xml)).toEqual([]);
});

test("a DOCTYPE in the prolog takes in the document's unparsed entities", () => {
  const subset = '[<!ENTITY e SYSTEM "e.png" NDATA png>]';
  const r = R.fromXml(`<!DOCTYPE r ${subset}><r><name/></r>`);
  expect(write(r, { prolog: [{ doctype: 'r', systemId: 'r.dtd' }] })).toBe(
    `<!DOCTYPE r SYSTEM "r.dtd" ${subset}>\n<r><name/></r>`,
  );
});

test.each([
  [{ comment: 'a--b' }],
  [{ comment: 'a-' }],
  [{ comment: '\0' }],
  [{ comment: 1 }],
  [{ instruction: 'a', data: '?><r/>' }],
  [{ instruction: 'XML' }],
  [{ instruction: 'a b' }],
  [{ instruction: 'a', comment: '-->' }],
  [{ instruction: 'a', constructor: 'x' }],
  [{ doctype: 'r><x' }],
  [{ doctype: 'r', systemId: `"'` }],
  [{ doctype: 'r', publicId: 'p' }],
  [{ doctype: 'r', publicId: '"', systemId: 's' }],
  [{ doctype: 'r' }, { doctype: 'r' }],
  ['<!-- a -->'],
])('the prolog %j is refused', (...prolog) => {
  expect(() => new R({ name: '' }).toXml({ prolog })).toThrow(/prolog/);
});

test('defaults writes the attributes that are absent', async () => {
  expect(await written(new R({ name: '' }), { defaults: true })).toContain('<r unit="kg" rate="1.0">');
  expect(write(new R({ name: '', unit: 'g' }), { defaults: true })).toContain('<r unit="g" rate="1.0">');
});

test.each([
  ['a value that would be invalid', { code: '' }, ''],
  ['nested empty objects', { contact: [{ phone: '', boss: { boss: {} } }] }, ''],
  ['an alternative of an optional choice', { a: '' }, ''],
  ['a whole optional sequence', { key: '', text: '' }, ''],
  ['only the empty items of a list', { note: ['', ' ', 'x', ''] }, '<note> </note><note>x</note>'],
  ['nothing that a neighbour needs', { code: '', key: '', text: 'x' }, '<key/><text>x</text>'],
  ['nothing with an attribute', { contact: [{ kind: '', phone: '' }] }, '<contact kind=""/>'],
  [
    'nothing that is nil or has a type',
    { contact: [null, new Firm({})] },
    '<contact xsi:nil="true"/><contact xsi:type="Firm"/>',
  ],
])('omitEmpty leaves out %s', (_, init, rest) => {
  expect(inner({ name: 'n', ...init }, { omitEmpty: true })).toBe(`<name>n</name>${rest}`);
});

test('omitEmpty keeps what is required, and leaves out the rest beside it', () => {
  expect(inner({ name: '', code: '', a: '', key: '', text: '' }, { omitEmpty: true })).toBe('<name/>');
  expect(inner({ name: '', a: '', key: '', text: 'x' }, { omitEmpty: true })).toBe(
    '<name/><key/><text>x</text>',
  );
});

test('omitEmpty leaves out streamed records, and still finds a cycle', async () => {
  let text = '';
  const r = new R({ name: 'n', note: streamed(['', 'x']) });
  for await (const chunk of writeXmlStream(r, { omitEmpty: true, declaration: false })) text += chunk;
  expect(text).toBe('<r><name>n</name><note>x</note></r>');
  const cyclic = new R({ name: 'n', contact: [{}] });
  cyclic.contact[0].boss = cyclic.contact[0];
  expect(() => cyclic.toXml({ omitEmpty: true })).toThrow('contains itself');
});

test('invalidCharacters changes text and attributes before they are validated', async () => {
  const r = new R({ id: 'a\0', name: '\x1Fb\uD800😀' });
  expect(await written(r, { invalidCharacters: 'drop' })).toContain('<r id="a"><name>b😀</name>');
  expect(write(r, { invalidCharacters: 'replace', cdata: ['name'] })).toContain('[CDATA[\uFFFDb\uFFFD😀]]');
  const emptied = () => new R({ name: '', code: '\0' }).toXml({ invalidCharacters: 'drop' });
  expect(brief(issuesOf(emptied))).toEqual(['cvc-minLength-valid /r/code']);
});

test.each([
  ['us-ascii', 'é', '&#xE9;'],
  ['windows-1252', '€Я', '\x80&#x42F;'],
  ['ISO-8859-15', '€¤', '\xA4&#xA4;'],
  ['iso-8859-9', 'ğ€', '\xF0&#x20AC;'],
  ['koi8-r', 'Я', '\xF1'],
])('%s is written, and always declared unless it is part of UTF-8', async (encoding, name, bytes) => {
  const output = await written(new R({ name }), { encoding, declaration: false });
  const declaration =
    encoding === 'us-ascii' ? '' : `<?xml version="1.0" encoding="${encoding.toUpperCase()}"?>\n`;
  expect(Buffer.from(output).toString('latin1')).toBe(`${declaration}<r><name>${bytes}</name></r>`);
  expect(R.fromXml(output).name).toBe(name);
});

test.each(['shift_jis', 'iso-8859-12', 'windows-1259'])('%s cannot be written', (encoding) => {
  expect(() => new R({ name: '' }).toXml({ encoding })).toThrow('encoding must be');
});

const READ = `<p:r xmlns:p="urn:t"><q:name xmlns:q="urn:t">n</q:name><kind xmlns="urn:t">k</kind><a:x xmlns:a="urn:x"><p:y/></a:x></p:r>`;

test('chosen prefixes hold throughout, also where the document has them for something else', async () => {
  const xml = await written(spaced.R.fromXml(READ), {
    prefixes: { a: 'urn:t', x: 'urn:x' },
    declaration: false,
  });
  expect(xml).toBe(
    '<a:r xmlns:a="urn:t" xmlns:x="urn:x"><a:name>n</a:name><a:kind>a:k</a:kind><x:x><a:y/></x:x></a:r>',
  );
});

test('a prefix that a text mentions stays declared', () => {
  const xml = `<r xmlns="urn:t"><name xmlns:q="urn:t">q:name</name><x xmlns="urn:x" ${XMLNS_XSI} xsi:type="T"/></r>`;
  expect(write(spaced.R.fromXml(xml), { prefixes: { a: 'urn:t', x: 'urn:x' } })).toContain(
    `<a:name xmlns:q="urn:t">q:name</a:name><x:x xmlns="urn:x" ${XMLNS_XSI} xsi:type="T"/>`,
  );
});

test('defaultNamespaces gives no element a prefix', async () => {
  expect(await written(spaced.R.fromXml(READ), { defaultNamespaces: true, declaration: false })).toBe(
    '<r xmlns="urn:t"><name>n</name><kind>k</kind><x xmlns="urn:x"><y xmlns="urn:t"/></x></r>',
  );
});

test('with defaultNamespaces, a QName in no namespace keeps its meaning', () => {
  const xml = write(new spaced.R({ name: '', kind: 'k' }), { defaultNamespaces: true });
  expect(spaced.R.fromXml(xml).kind.namespace).toBe('');
});

test('an option that respells the whole document is refused for preserved text', () => {
  const r = R.fromXml('<r><!--c--><name>a</name></r>', { preserve: true });
  expect(() => r.toXml({ cdata: ['name'] })).toThrow('cdata cannot apply to preserved text');
  expect(write(r, { cdata: ['name'], preserve: false })).toContain('CDATA');
  r.name = 'b\0';
  expect(r.toXml({ invalidCharacters: 'drop' })).toBe('<r><!--c--><name>b</name></r>');
});

test('omitEmpty leaves the markers in mixed content alone', async () => {
  const module = await load(root(choice([element('br')], 0, Infinity), 'mixed="true"'));
  expect(write(module.parseXml('<r>a<br/>b</r>'), { omitEmpty: true })).toBe('<r>a<br/>b</r>');
});

test('a value that invalidCharacters leaves empty counts as empty', async () => {
  const module = await load(root(sequence([element('d', 'xs:string', `${OPTIONAL} default="D"`)])));
  const r = new module.R({ d: '\0' });
  expect(brief(issuesOf(() => r.toXml({ invalidCharacters: 'drop' })))).toEqual(['cvc-elt.5.1 /r/d']);
  expect(write(r, { invalidCharacters: 'drop', omitEmpty: true })).toBe('<r/>');
});
