import { describe, expect, test } from '@jest/globals';
import { XmlObject } from 'xsd-pastor/runtime';
import { checkBothPaths, checkCall, withoutLoop } from '../../../scripts/fuzz/both-paths.js';
import { chunksOf, mutateText } from '../../../scripts/fuzz/mutate.js';
import { randomFor } from '../../../scripts/fuzz/random.js';
import { load } from '../../support/documents.js';
import { library, order, survey } from '../../support/samples.js';
import {
  all,
  any,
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

const CASES_PER_SAMPLE = 120;
const OPTIONAL = 'minOccurs="0"';

const schema = [
  simpleType('Code', 'xs:token', facet('minLength', 2) + facet('maxLength', 4)),
  simpleType('Unit', 'xs:string', facet('enumeration', 'kg') + facet('enumeration', 'm')),
  derived(
    'extension',
    'Amount',
    'xs:decimal',
    attribute('unit', 'type="Unit" use="required"') + attribute('exact', 'type="xs:boolean" default="true"'),
    '',
    'simpleContent',
  ),
  complexType(
    'Mark',
    attribute('code', 'type="Code" form="qualified"') +
      attribute('v', 'fixed="1"') +
      '<xs:anyAttribute namespace="##other" processContents="lax"/>',
  ),
  element('mark', 'Mark'),
  attribute('rank', 'type="xs:int"'),
  complexType('Prose', choice([element('em'), element('br', 'Mark')], 0, Infinity), 'mixed="true"'),
  complexType('Size', all([element('w', 'xs:int'), element('h', 'xs:double', `${OPTIONAL} default="1"`)])),
  '<xs:simpleType name="Level"><xs:union memberTypes="xs:boolean xs:int Unit"/></xs:simpleType>',
  complexType(
    'Shape',
    attribute('id', 'type="xs:ID"') + attribute('level', 'type="Level"'),
    'abstract="true"',
  ),
  derived('extension', 'Dot', 'Shape', attribute('x', 'type="xs:double"')),
  derived('extension', 'Line', 'Shape', sequence([element('to', 'xs:IDREF', 'maxOccurs="2"')])),
  derived('restriction', 'Blank', 'Shape', ''),
  complexType(
    'Drawing',
    sequence([
      element('shape', 'Shape', `${MANY} block="restriction"`),
      element('data', 'xs:base64Binary', MANY),
      any('namespace="##other" processContents="skip"', 0, Infinity),
      element('title', 'xs:string', `${OPTIONAL} default="none"`),
      element('drawing', 'Drawing', OPTIONAL),
    ]),
  ),
  derived('extension', 'Label', 'Code', attribute('n', 'type="xs:int"'), '', 'simpleContent'),
  element('note'),
  element('remark', 'xs:string', 'substitutionGroup="note"'),
  complexType(
    'Item',
    sequence([
      element('code', 'Code'),
      element('amount', 'Amount', 'maxOccurs="3" nillable="true"'),
      ref('note', 0, Infinity),
      sequence([element('key', 'xs:NCName'), element('on', 'xs:date', OPTIONAL)], 0, Infinity),
      element('size', 'Size', OPTIONAL),
      element('prose', 'Prose', OPTIONAL),
      element('item', 'Item', MANY),
    ]) +
      attribute('n', 'type="xs:int"') +
      attribute('id', 'type="xs:ID"') +
      attribute('next', 'type="xs:IDREF"') +
      attribute('kind', 'type="xs:QName"'),
  ),
  derived('extension', 'Book', 'Item', sequence([element('größe', 'xs:normalizedString')])),
  `<xs:element name="r"><xs:complexType>${sequence([
    element('item', 'Item', MANY),
    element('see', 'Code', MANY),
    element('drawing', 'Drawing', MANY),
    any('namespace="##other" processContents="lax"', 0),
  ])}</xs:complexType>
    ${identityConstraint('key', 'Codes', './/t:item', ['t:code'])}
    ${identityConstraint('unique', 'Numbers', 't:item', ['@n'])}
    ${identityConstraint('keyref', 'Links', 't:see', ['.'], 'refer="Codes"')}
  </xs:element>`,
].join('');
const attributes = `${targeting('urn:t')} xmlns:t="urn:t" elementFormDefault="qualified"`;

const xml = `<?xml version="1.0"?>
<r xmlns="urn:t" xmlns:t="urn:t" xmlns:s="urn:s" ${XMLNS_XSI}>
  <item n="1" next="b">
    <code>ab</code><amount unit="kg">1.50</amount><amount exact="0" unit='m' >-2</amount>
    <note>Tampereen Läntinen Kehätie</note><remark>a &amp; b</remark><note/><note></note>
    <key>a</key><on>2024-02-29</on><key>b</key><key>c</key>
    <size><h>2.5</h><w> 7 </w></size>
    <prose>Some <em>mixed</em><br t:code="xy" v="1"/> <em>text 😀</em><br></br></prose>
    <item n="2" id="a" kind="t:k"><t:code> c d </t:code><amount unit="m">3</amount><size><w>1</w><h/></size></item>
  </item>
  <item n="3" xsi:type="Book">
        <code xmlns="urn:t">ef</code><amount unit="kg" xsi:nil="true"/><!-- c --><größe>a\tb</größe>
  </item>
  <item id="b"><code>gh</code><amount unit="m">4</amount></item>
  <see>ab</see><see>ef</see>
  <drawing><drawing xmlns:t="urn:t">
    <shape xsi:type="Dot" id="p" x="1.25"/><!-- d --><shape level="01" id="q" xsi:type='t:Dot'></shape>
    <shape xsi:type="Line" level="kg"><to>p</to><to>q</to></shape><shape xsi:type="Line"><to>z</to></shape>
    <shape xsi:type="Dot" id="z" level="7"/>
    <data>QUJD&#13;
QQ==</data><data> QUJD
QUI= </data><data/>
    <s:p a="1" s:b="http://x">1<s:q/><mark v="2"><code/></mark> 2 <s:q>x<s:q/></s:q><s:r>3</s:r></s:p><s:p/>
  </drawing></drawing>
  <o:x xmlns:o="urn:o"><note>n</note><o:y a="b"> <mark s:a="1"/><o:z/>c<o:z t:rank="1"/></o:y></o:x>
</r>`;

const withKeys = { xml, module: await load(schema, attributes) };
const withoutKeys = { xml, module: await load(schema.replace(/<xs:key .*<\/xs:keyref>/s, ''), attributes) };
const { module } = withoutKeys;

const classesOf = (owner) => Object.values(owner).filter((each) => each.prototype instanceof XmlObject);

describe('the element loop gives what the general path gives', () => {
  test.each(Object.entries({ withKeys, withoutKeys, order, library, survey }))(
    'on mutations of %s',
    async (name, sample) => {
      expect(sample.module.validateXml(sample.xml)).toEqual([]);
      for (let number = 0; number < CASES_PER_SAMPLE; number++) {
        const random = randomFor(`${name} ${number}`);
        const text = number === 0 ? sample.xml : mutateText(sample.xml, random);
        const input = random.oneIn(2) ? text : Buffer.from(text);
        const classes = classesOf(sample.module).filter(() => random.oneIn(3));
        await checkBothPaths(sample.module, input, chunksOf(input, random), classes);
      }
    },
    60_000,
  );

  test('wherever the text is cut', async () => {
    for (let at = 0; at < xml.length; at++) {
      const chunks = [xml.slice(0, at), xml.slice(at)];
      await checkCall((options) => module.streamXml(chunks, module.R, options));
    }
  }, 60_000);

  test.each([
    ['unit="kg">', 'unit="kg" unit="kg">'],
    ['unit="kg">', 'unit="kg"exact="1">'],
    ['unit="kg">', 'unit = "kg">'],
    ['unit="kg">', 'unit="kg"/ >'],
    [' unit="kg">', '>'],
    ['t:code="xy"', 't:code="xy" u:code="xy" xmlns:u="urn:t"'],
    ['t:code="xy"', 'code="xy"'],
    ['t:code="xy"', 't:code="x\ny"'],
    ['t:code="xy"', 't:code="x<y"'],
    ['v="1"', 'v="2"'],
    ['<prose>', '<prose xmlns:t="urn:other">'],
    ['id="a"', 'id="a" xmlns:t="urn:other"'],
    ['id="a"', 'id=" b "'],
    ['id="b"', 'id=" a"'],
    ['id="b"', 'id="c"'],
    ['"t:k"', '"u:k"'],
    ['>ab</code>', '>😀</code>'],
    ['>ab</code>', '>abcde</code>'],
    ['>ab</code>', '>ab</codes>'],
    ['>ab</code>', '>ab</code >'],
    ['mixed', 'a]]>b'],
    ['mixed', 'a\r\nb'],
    ['mixed', '\uFFFF'],
    ['<h>2.5', '<h> '],
    ['<w> 7 </w>', '<w>7</w><h>1</h><w>x</w>'],
    ['<key>c</key>', '<key>c</key><key>1</key>'],
    ['a &amp; b', 'a &amp b'],
    ['a &amp; b', '&#13;&#xA;&#9;&lt;&#0;'],
    ['a &amp; b', '&#13;\r&#xA;&quot;>'],
    ['t:code="xy"', 't:code="x&#10;y"'],
    ['t:code="xy"', 't:code="x&amp;\r\ny"'],
    ['<br></br>', '<br> </br>'],
    ['<br></br>', '<br><!-- c --></br>a<!-- c -->b'],
    ['<!-- d -->', '<!-- d -- -->'],
    ['<!-- d -->', '<!-- \uFFFF -->'],
    ['<!-- d -->', '<![CDATA[ ]]>'],
    ['<!-- d -->', 'text'],
    ['"Dot" id="z"', '"Shape" id="z"'],
    ['"Dot" id="z"', '"Blank" id="z"'],
    ['"Dot" id="z"', '"Book" id="z"'],
    ['"Dot" id="z"', '"u:Dot" id="z"'],
    ['"Dot" id="z"', '"Dot " id="z"'],
    ['"Dot" id="z"', '"Dot" xsi:type="Dot" id="z"'],
    ['"Dot" id="z"', '"Dot" xmlns="urn:other" id="z"'],
    ['"Dot" id="z"', '"Line" id="z"'],
    ['"Dot" id="z"', '"Dot" id="p"'],
    ['xsi:type="Dot" id="z"', 'id="z"'],
    ['<see>ef', '<see xsi:type="Label" n="1">ef'],
    ['<item n="2" id="a" kind="t:k">', '<item id="1"/><item><code>ab</code></item><item next="1" id="a">'],
    ['<data/>', '<title>&#10;</title>'],
    ['<s:r>3', '<s:r>s:a'],
    ['<s:r>3', '<s:r a="t:a" __proto__="b">3'],
    ['<s:r>3', '<s:r a="1" a="2">3'],
    ['<s:r>3', '<s:r xsi:nil="true" xsi:type="Dot">3'],
    ['<s:r>3', '<s:r xmlns:u="urn:u"><u:a/>3<![CDATA[4]]>5<s:q/>'],
    ['<s:r>3', '<s:r><s:q/><s:r/><s:q>&bad;</s:q>'],
    ['<o:z/>', '<o:z/><o:y/><o:z><mark v="2"/></o:z>'],
    ['<o:z/>', '<o:z xsi:type="Drawing"><data/><s:a><s:b/></s:a><drawing><data/></drawing></o:z>'],
    ['<o:z/>', '<o:z t:rank="x"/>'],
    ['<mark s:a="1"/>', '<mark s:a="t:a" t:a="1"/>'],
    ['<to>z</to></shape>', '<to>x</to></shape><shape/>'],
    ['<to>q</to>', '<to> q </to>'],
    ['<to>q</to>', '<to>q</to><to>q</to>'],
    ['<to>z</to>', ''],
    ['<to>z</to>', '<to>y</to>'],
    ['<drawing xmlns:t="urn:t"', '<drawing xmlns:t="urn:t" xmlns:t="urn:t"'],
    ['<drawing xmlns:t="urn:t"', '<drawing xmlns:t="urn:t" xmlns="urn:t" xmlns:u="urn:t"'],
    ['<drawing xmlns:t="urn:t"', '<drawing xmlns:t=""'],
    ['<drawing xmlns:t="urn:t"', '<drawing xmlns=""'],
    ['<data/>', `<data/>${'<drawing>'.repeat(70)}<data>Q</data>${'</drawing>'.repeat(70)}`],
    ['<r ', '<!DOCTYPE r [<!ATTLIST amount exact CDATA "false">]><r '],
  ])('with %j changed to %j', async (from, to) => {
    expect(xml).toContain(from);
    const changed = xml.replace(from, to);
    // The loop learns from each document, so this one comes after the usual one, and then again.
    for (const text of [xml, changed, changed])
      await checkBothPaths(module, text, [text], [module.Item, module.Drawing]);
  });

  test.each([{ depth: 2 }, { depth: 3 }, { attributes: 3 }, { digits: 2 }])('with the limits %j', (limits) =>
    checkBothPaths(module, xml, [xml], [module.Item], { limits }),
  );

  test('with subclasses, each of which is constructed once for an element', async () => {
    let count = 0;
    class Price extends module.Amount {
      serial = count++ % 5;
    }
    await checkCall((options) => module.parseXml(xml, options), { classes: [Price] });
    expect(count).toBe(10);
  });
});

describe('the element loop', () => {
  /** The elements that the general path reads, as an observer sees them that can do without any. */
  function leftOver(sample, text, ...plugins) {
    const names = [];
    const extension = { ignores: () => true, open: ({ local }) => names.push(local) };
    const spy = { name: 'spy', createExtension: () => extension };
    // The general path takes each transition of a content model for the first time.
    sample.module.validateXml(text);
    sample.module.parseXml(text, { lenient: true, plugins: [spy, ...plugins] });
    return names;
  }

  const item = (code, amount = 1) => `<item><code>${code}</code><amount unit="m">${amount}</amount></item>`;
  const items = `<r xmlns="urn:t">${item('äö')}<!-- c -->${item('cd', 'x')}${item('ef')}</r>`;

  test('leaves only what is unusual or wrong, and takes over again after it', () => {
    expect(leftOver(withoutKeys, items)).toEqual(['r', 'amount']);
  });

  test('takes xsi:type, known references, comments, entities and a declaration that changes nothing', () => {
    const shapes = '<shape id="p" xsi:type="Dot"/><!-- c --><shape xsi:type="Line"><to>p</to></shape>';
    const drawing = `<drawing xmlns="urn:t">${shapes}<data>QQ==&#13;</data><data/></drawing>`;
    expect(leftOver(withoutKeys, `<r xmlns="urn:t" ${XMLNS_XSI}>${item('&lt;a')}${drawing}</r>`)).toEqual([
      'r',
    ]);
  });

  test('takes generic elements, validated or skipped, and declared ones in a wildcard', () => {
    const content = '<drawing><s:a b="c">d<e/></s:a></drawing><s:a><s:b>c</s:b><mark s:d="e"/></s:a>';
    expect(leftOver(withoutKeys, `<r xmlns="urn:t" xmlns:s="urn:s">${content}</r>`)).toEqual(['r']);
  });

  test('reads what no identity constraint looks at', () => {
    expect(
      leftOver(withKeys, `<r xmlns="urn:t">${item('ab').replace('</i', '<size><w>1</w></size></i')}</r>`),
    ).not.toContain('w');
  });

  test('is not used beside an extension that needs every element', () => {
    expect(leftOver(withoutKeys, items, withoutLoop)).toHaveLength(10);
  });
});
