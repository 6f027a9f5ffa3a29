import { describe, expect, test } from '@jest/globals';
import { streamed, writeXmlStream, XmlObject } from 'xsd-pastor/runtime';
import { withoutLoop } from '../../../scripts/fuzz/both-paths.js';
import { checkBothWriters, checkWriting } from '../../../scripts/fuzz/both-writers.js';
import { randomFor } from '../../../scripts/fuzz/random.js';
import { load } from '../../support/documents.js';
import { library, order, survey } from '../../support/samples.js';
import {
  all,
  attribute,
  choice,
  complexType,
  derived,
  element,
  facet,
  identityConstraint,
  MANY,
  ref,
  sequence,
  simpleType,
  targeting,
  XMLNS_XSI,
} from '../../support/xsd.js';

const CASES_PER_SAMPLE = 200 * Number(process.env.SCALE ?? 1);
const isHolder = (value) => typeof value === 'object';
const OPTIONAL = 'minOccurs="0"';

const schema = [
  simpleType('Code', 'xs:token', facet('minLength', 2) + facet('maxLength', 4)),
  simpleType('Unit', 'xs:string', facet('enumeration', 'kg') + facet('enumeration', '&lt;m>')),
  derived(
    'extension',
    'Amount',
    'xs:decimal',
    attribute('unit', 'type="Unit" use="required"'),
    '',
    'simpleContent',
  ),
  complexType('Mark', attribute('code', 'type="Code" form="qualified"') + attribute('v', 'fixed="1"')),
  complexType('Prose', choice([element('em'), element('br', 'Mark')], 0, Infinity), 'mixed="true"'),
  complexType('Size', all([element('w', 'xs:int'), element('h', 'xs:string', `${OPTIONAL} default="1"`)])),
  element('note'),
  element('remark', 'xs:string', 'substitutionGroup="note"'),
  complexType(
    'Item',
    sequence([
      element('code', 'Code'),
      element('amount', 'Amount', `${OPTIONAL} maxOccurs="2" nillable="true"`),
      ref('note', 0, Infinity),
      sequence([element('key', 'xs:NCName'), element('on', 'xs:date', OPTIONAL)], 0, Infinity),
      element('size', 'Size', `${OPTIONAL} form="unqualified"`),
      element('prose', 'Prose', OPTIONAL),
      element('item', 'Item', MANY),
      element('part', 'Item', `${OPTIONAL} block="extension"`),
    ]) +
      attribute('id', 'type="xs:ID"') +
      attribute('see', 'type="xs:IDREF"'),
  ),
  derived('extension', 'Book', 'Item', sequence([element('größe', 'xs:normalizedString')])),
  `<xs:element name="r"><xs:complexType>${sequence([element('item', 'Item', MANY), element('see', 'Code', MANY)])}</xs:complexType>
    ${identityConstraint('key', 'Codes', './/t:item', ['t:code'])}
    ${identityConstraint('keyref', 'Links', 't:see', ['.'], 'refer="Codes"')}
  </xs:element>`,
].join('');
const attributes = `${targeting('urn:t')} xmlns:t="urn:t" elementFormDefault="qualified"`;

const xml = `<r xmlns="urn:t" xmlns:t="urn:t" ${XMLNS_XSI}>
  <item id="a" see="c">
    <code>ab</code><amount unit="kg">1.50</amount><amount unit="&lt;m>">-2</amount>
    <note>Läntinen Kehätie 日本</note><remark>a &amp; b</remark><note/>
    <item id="b">
      <code>c d</code><key>a</key><on>2024-02-29</on><key>b</key>
      <size xmlns=""><t:w>7</t:w><t:h>2</t:h></size>
      <prose>Some <em>mixed</em><br t:code="xy" v="1"/></prose>
      <item xsi:type="Book" id="c"><code>gh</code><prose><em>a</em><br/></prose><größe>A 4</größe></item>
    </item>
    <part><code>ij</code></part>
  </item>
  <item xsi:type="Book"><code>ef</code><amount unit="kg" xsi:nil="true"/><größe/></item>
  <see>ab</see><see>ef</see>
</r>`;

/** Nested groups, children that have to be put in order, lists, and elements that declare prefixes. */
const scoreSchema = [
  '<xs:simpleType name="Numbers"><xs:list itemType="xs:decimal"/></xs:simpleType>',
  complexType(
    'Note',
    choice([
      sequence([element('grace'), element('pitch', 'xs:token'), element('tie', 'xs:boolean', MANY)]),
      sequence([element('cue'), element('pitch', 'xs:token'), element('length', 'xs:double')]),
      sequence([element('pitch', 'xs:token'), element('grace'), element('length', 'xs:double')]),
    ]) +
      attribute('id', 'type="xs:ID"') +
      attribute('after', 'type="xs:IDREF" form="qualified"'),
  ),
  complexType(
    'Size',
    all([element('w', 'Numbers'), element('h', 'xs:base64Binary'), element('note', 'Note', OPTIONAL)]),
  ),
  complexType(
    'Bar',
    sequence([
      sequence(
        [
          element('key', 'xs:string', OPTIONAL),
          sequence([element('beats', 'xs:int', 'maxOccurs="2"'), element('of', 'xs:int', OPTIONAL)], 0, 3),
          element('note', 'Note', OPTIONAL),
        ],
        0,
        Infinity,
      ),
      choice([element('size', 'Size'), element('bar', 'Bar'), element('name', 'xs:ID')], 0, Infinity),
    ]),
  ),
  element('r', 'Bar'),
].join('');

const scoreXml = `<r xmlns="urn:t" xmlns:t="urn:t"><bar>
  <key>C</key><beats>3</beats><of>4</of><beats>2</beats><beats>1</beats><of>8</of>
  <note id="a" t:after="c"><grace/><pitch>C 4</pitch><tie>true</tie><tie>false</tie></note>
  <key>D</key><note id="b" t:after="a"><cue/><pitch>D</pitch><length>0.5</length></note>
  <size><h>AQID</h><w>1 2.5</w></size><name>n</name>
  <p:bar xmlns:p="urn:t" xmlns="urn:other"><p:key>E</p:key><p:beats>1</p:beats><p:key>F</p:key>
    <size xmlns="urn:t"><note id="c"><grace/><pitch>E</pitch></note><w>0</w><h/></size>
  </p:bar>
  <size><w/><h>AQ==</h></size><bar><note id="d" t:after="b"><cue/><pitch>F</pitch><length>1</length></note></bar>
</bar></r>`;

const notesIn = (value) => (value.id ? [value] : Object.values(value).filter(isHolder).flatMap(notesIn));
const score = { xml: scoreXml, module: await load(scoreSchema, attributes) };
const withKeys = { xml, module: await load(schema, attributes) };
const withoutKeys = { xml, module: await load(schema.replace(/<xs:key .*<\/xs:keyref>/s, ''), attributes) };
const { R, Book, Item } = withoutKeys.module;

describe("the writer's loop gives what its general path gives", () => {
  test.each(Object.entries({ withKeys, withoutKeys, score, order, library, survey }))(
    'on edits of %s, and reading accepts it',
    async (name, { module, xml: text }) => {
      let validCount = 0;
      for (let number = 0; number < CASES_PER_SAMPLE; number++) {
        const written = await checkBothWriters(module.parseXml(text), randomFor(`${name} ${number}`));
        if (written === undefined) continue;
        expect(module.validateXml(written)).toEqual([]);
        validCount++;
      }
      expect(validCount).toBeGreaterThan(CASES_PER_SAMPLE / 5);
      expect(validCount).toBeLessThan(CASES_PER_SAMPLE);
    },
    600_000,
  );

  test.each([30, 31, 32, 33, 5000])('at a depth of %i', async (depth) => {
    let item = new Item({ code: 'ab' });
    for (let i = 0; i < depth; i++) item = new Item({ code: 'ab', item: [item], part: { code: 'cd' } });
    const root = new R({ item: [item] });
    const options = { indent: depth < 100 ? 1 : 0, limits: { depth: 10_000 } };
    expect(await checkWriting((own) => root.toXml(own), options)).toMatch(/<\/r>\s*$/);
  });

  test('on the path of an issue that comes after children with no frame', async () => {
    const root = score.module.parseXml(scoreXml.replace('id="c"', 'id="c" t:after="d"'));
    root.toXml();
    notesIn(root).find(({ id }) => id === 'd').id = 'a';
    expect(await checkWriting((own) => root.validate(own))).toMatchObject([
      { code: 'cvc-id.2', path: '/r/bar[1]/bar[2]/note[1]/@id' },
      { code: 'cvc-id.1', path: '/r/bar[1]/bar[1]/size[1]/note/@after' },
    ]);
  });

  test.each([undefined, 'utf-8', 'utf-16'])(
    'on texts that fill and outgrow the buffer, in %s',
    async (encoding) => {
      const sizes = [1, 55, 56, 99_990, 210_000, 3];
      const item = sizes.flatMap((size) =>
        ['a', 'ä', '😀', '<'].map((sign) => new Book({ code: 'ab', größe: sign.repeat(size) })),
      );
      const many = Array.from({ length: 5000 }, () => new Item({ code: 'cd' }));
      const root = new R({ item: [{ code: 'ab', item: [...item, ...many] }] });
      const written = await checkWriting((own) => root.toXml(own), { encoding, indent: 1 });
      expect(withoutKeys.module.parseXml(written).item[0].item.slice(0, item.length)).toEqual(item);
    },
  );

  test('on children whose first ones fit in the order of the fields, and the rest not', async () => {
    const root = score.module.parseXml(scoreXml);
    const note = notesIn(root).find(({ id }) => id === 'c');
    root.toXml();
    note.length = 2;
    for (let run = 0; run < 2; run++)
      expect(await checkWriting((own) => root.toXml(own))).toContain('<pitch>E</pitch><grace/><length>2<');
  });

  test('on a text that only begins as a decimal', async () => {
    const root = withoutKeys.module.parseXml(xml);
    root.toXml();
    root.item[0].amount[0].value.text = '1e3';
    expect(await checkWriting((own) => root.validate(own))).toMatchObject([{ found: '1e3' }]);
  });

  test.each([
    // The root declares the prefix of `xsi:type`, without which the loop would stop anyway.
    [
      'a derived type that is blocked',
      (item) => (item.part = new Book({ code: 'cd', größe: '' })),
      'cvc-elt.4.3',
    ],
    ['a fixed attribute', (item) => (item.item[0].prose.content[2].value.v = '2'), 'cvc-au'],
    ['an empty text that has a default', (item) => (item.item[0].size.h = ''), 'cvc-elt.5.1'],
  ])('on %s', async (_, spoil, code) => {
    const root = withoutKeys.module.parseXml(xml);
    root.toXml();
    spoil(root.item[0]);
    expect(await checkWriting((own) => root.validate(own))).toMatchObject([{ code }]);
  });
});

describe("the writer's loop", () => {
  /** The codes of the items that the general path writes. Of the two, it alone asks for an absent `$nil`. */
  function leftOver(options, details = { prefix: 'p' }) {
    const codes = [];
    const items = ['ab', 'cd', 'ef', 'gh'].map((code) => {
      const item = new Item({ code });
      return Object.defineProperty(item, '$nil', { get: () => void codes.push(code) });
    });
    const [outer, ...inner] = items;
    outer.item = inner;
    inner[1].$xml = details;
    const root = new R({ item: [outer] });
    // The first run teaches the content models their transitions.
    root.toXml();
    codes.length = 0;
    root.toXml(options);
    return [...new Set(codes)];
  }

  test('leaves only what is unusual, and takes over again after it', () => {
    expect(leftOver({})).toEqual(['ef']);
  });

  test('takes an element that only declares prefixes', () => {
    expect(leftOver({}, { namespaces: { p: 'urn:p' } })).toEqual([]);
  });

  test('takes groups, irregular types and the order of an all group', () => {
    const root = score.module.parseXml(scoreXml);
    const asked = new Set();
    const watch = (value) => {
      if (value instanceof XmlObject)
        Object.defineProperty(value, '$nil', { get: () => void asked.add(value) });
      Object.values(value).filter(isHolder).forEach(watch);
    };
    watch(root);
    const text = root.toXml();
    asked.clear();
    expect(root.toXml()).toBe(text);
    // The attribute of the last note needs a prefix, and the one that was bound last has gone out of scope.
    expect([...asked].map(({ id }) => id)).toEqual([undefined, 'd']);
  });

  test('keeps the buffers of unfinished documents apart', async () => {
    const rootOf = (code) => new R({ item: [{ code: 'ab', item: [{ code }] }] });
    const [outer, inner] = [rootOf('cd'), rootOf('ef')];
    const [outerText, innerText] = [outer.toXml(), inner.toXml()];
    function* records() {
      yield { code: 'cd' };
      expect(inner.toXml()).toBe(innerText);
    }
    outer.item[0].item = streamed(records());
    let text = '';
    for await (const chunk of writeXmlStream(outer)) text += chunk;
    expect(text).toBe(outerText);
  });

  test('is not used beside an extension', () => {
    expect(leftOver({ plugins: [withoutLoop] })).toEqual(['ab', 'cd', 'ef', 'gh']);
  });
});
