import { describe, expect, test } from '@jest/globals';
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

const withKeys = { xml, module: await load(schema, attributes) };
const withoutKeys = { xml, module: await load(schema.replace(/<xs:key .*<\/xs:keyref>/s, ''), attributes) };
const { R, Book, Item } = withoutKeys.module;

describe("the writer's loop gives what its general path gives", () => {
  test.each(Object.entries({ withKeys, withoutKeys, order, library, survey }))(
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

  test('on a derived type that is blocked', async () => {
    const root = new R({ item: [{ code: 'ab', part: new Book({ code: 'cd', größe: '' }) }] });
    root.validate();
    expect(await checkWriting((own) => root.validate(own))).toMatchObject([{ code: 'cvc-elt.4.3' }]);
  });
});

describe("the writer's loop", () => {
  /** The codes of the items that the general path writes. Of the two, it alone asks for an absent `$nil`. */
  function leftOver(options) {
    const codes = [];
    const items = ['ab', 'cd', 'ef', 'gh'].map((code) => {
      const item = new Item({ code });
      return Object.defineProperty(item, '$nil', { get: () => void codes.push(code) });
    });
    const [outer, ...inner] = items;
    outer.item = inner;
    inner[1].$xml = { prefix: 'p' };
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

  test('is not used beside an extension', () => {
    expect(leftOver({ plugins: [withoutLoop] })).toEqual(['ab', 'cd', 'ef', 'gh']);
  });
});
