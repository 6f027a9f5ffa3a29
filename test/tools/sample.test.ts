import { describe, expect, test } from '@jest/globals';
import { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { generate } from 'xsd-pastor';
import { SampleError, ToolError, sample } from 'xsd-pastor/tools';
import { modelOf, schema, v11 } from '../model/support.js';
import {
  any,
  attribute,
  choice,
  complexType,
  derived,
  facet,
  identityConstraint,
  particle,
  ref,
  sequence,
  simpleType,
} from '../support/xsd.js';

const root = (body, more = '') =>
  `<xs:element name="root"><xs:complexType>${body}</xs:complexType>${more}</xs:element>`;
const global = (name, more) => `<xs:element name="${name}" ${more}/>`;
const of = (name, typeName, min = 1, max = 1) => particle(name, min, max, `type="${typeName}"`);
const value = (base, facets) => global('root', 'type="T"') + simpleType('T', base, facets);
const holder = (name, min, max, body) =>
  `<xs:element name="${name}" minOccurs="${min}" maxOccurs="${max}"><xs:complexType>${body}</xs:complexType></xs:element>`;
const constraint = (kind, name, selector, field, more = '') =>
  identityConstraint(kind, name, selector, [field], more);
const BUILT_INS =
  'string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS boolean decimal float double integer negativeInteger unsignedByte ' +
  'duration dateTime date time gYear gYearMonth gMonth gMonthDay gDay hexBinary base64Binary anyURI QName anySimpleType anyType';

async function samplesOf(body, loading = {}) {
  const model = await modelOf(body, loading);
  const samples = [];
  for (let seed = 0; seed < 8; seed++)
    samples.push(await sample(model, { root: 'root', seed, minimal: seed < 2 }));
  return samples;
}

const references = root(
  sequence([
    holder('item', 0, 3, attribute('id', 'type="xs:int"')),
    holder('use', 2, 2, attribute('to', 'type="xs:int" use="required"')),
  ]),
  constraint('key', 'k', 'item', '@id') + constraint('keyref', 'r', 'use', '@to', 'refer="k"'),
);

describe('libxml2 accepts samples with', () => {
  test.each([
    ['every built-in type', root(sequence(BUILT_INS.split(' ').map((name) => of(name, `xs:${name}`))))],
    [
      'a narrow range',
      value('xs:decimal', facet('minExclusive', '-0.002') + facet('maxExclusive', '-0.001')),
    ],
    ['a large bound', value('xs:double', facet('minExclusive', '1e30'))],
    ['few digits', value('xs:decimal', facet('totalDigits', 1))],
    [
      'a range of dates',
      value('xs:date', facet('minExclusive', '1900-01-30') + facet('maxExclusive', '1900-02-02')),
    ],
    ['a pattern and a length', value('xs:string', facet('pattern', '([A-F]{2}-)+\\d') + facet('length', 31))],
    ['a pattern of another script', value('xs:string', facet('pattern', '\\p{IsGreek}[&lt;&amp;]\\p{Sc}'))],
    ['a pattern on a date', value('xs:date', facet('pattern', '19\\d\\d-\\d\\d-\\d\\d'))],
    [
      'a pattern on a list',
      value('L', facet('pattern', '\\d{4}-\\d\\d-1\\d( 19\\d\\d-\\d\\d-\\d\\d){7}')) +
        '<xs:simpleType name="L"><xs:list itemType="xs:date"/></xs:simpleType>',
    ],
    [
      'a listed QName',
      value('xs:QName', facet('enumeration', 'p:a', 'xmlns:p="urn:p"') + facet('enumeration', 'b')),
    ],
    [
      'a fixed value',
      root(
        sequence([particle('a', 1, 1, 'type="xs:string" fixed="x&#10;&lt;"')]) +
          attribute('b', 'fixed="&quot;" use="required"'),
      ),
    ],
    [
      'recursion',
      global('root', 'type="T"') +
        complexType('T', choice([sequence([of('l', 'T'), of('r', 'T')]), of('leaf', 'xs:int')])),
    ],
    [
      'recursion that only nil ends',
      global('root', 'type="T"') +
        complexType('T', sequence([particle('next', 1, 1, 'type="T" nillable="true"')])),
    ],
    [
      'an abstract type',
      global('root', 'type="B"') +
        complexType('B', '', 'abstract="true"') +
        derived('extension', 'D', 'B', attribute('x')),
    ],
    [
      'an abstract element',
      root(sequence([ref('h')])) + global('h', 'abstract="true"') + global('m', 'substitutionGroup="h"'),
    ],
    [
      'wildcards',
      root(
        sequence([any('namespace="##other" processContents="lax"'), any('namespace="##targetNamespace"')]),
      ) + global('g', 'type="xs:int"'),
    ],
    [
      'an impossible branch',
      root(choice([of('a', 'B'), of('b', 'xs:int')])) + complexType('B', '', 'abstract="true"'),
    ],
    ['few unique values', root(sequence([of('a', 'xs:boolean', 2, 5)]), constraint('unique', 'u', 'a', '.'))],
    ['references to optional keys', references],
  ])('%s', async (_, body) => {
    const validator = XsdValidator.fromDoc(XmlDocument.fromString(schema(body).text));
    for (const xml of await samplesOf(body))
      expect(() => validator.validate(XmlDocument.fromString(xml))).not.toThrow();
  });
});

test.each([
  [
    'a reference to an optional ID',
    root(attribute('id', 'type="xs:ID"') + attribute('to', 'type="xs:IDREF" use="required"')),
  ],
  ['an optional reference that can have no ID', root(attribute('a') + attribute('to', 'type="xs:IDREF"'))],
  [
    'an assertion',
    root(
      `${attribute('a', 'type="xs:int" use="required"')}${attribute('b', 'type="xs:int" use="required"')}<xs:assert test="@a lt @b and @b = 7"/>`,
    ),
  ],
  ['an assertion on a value', value('xs:date', '<xs:assertion test="year-from-date($value) eq 1708"/>')],
  [
    'type alternatives',
    `<xs:element name="root"><xs:alternative test="@k = 'n'" type="T"/><xs:alternative type="xs:error"/></xs:element>${complexType('T', sequence([of('a', 'xs:int')]) + attribute('k'))}`,
  ],
])('samples are valid with %s', async (_, body) => {
  const { validateXml } = await generate({ schema: schema(body), mode: 'eval', ...v11 });
  for (const xml of await samplesOf(body, v11)) expect(validateXml(xml)).toEqual([]);
});

test('a seed repeats its document, and other seeds give others', async () => {
  const body = root(sequence([of('a', 'xs:dateTime', 1, 5)]));
  const samples = await samplesOf(body);
  expect(await samplesOf(body)).toEqual(samples);
  expect(new Set(samples).size).toBe(samples.length);
});

test('a minimal sample has only the optional parts that a constraint needs', async () => {
  const [xml] = await samplesOf(
    references.replace('</xs:sequence>', `${of('note', 'xs:string', 0)}</xs:sequence>`),
  );
  expect(xml).toContain('<item id=');
  expect(xml).not.toContain('note');
});

test('a sample of a type that branches without end stays small', async () => {
  const children = Array.from({ length: 30 }, (_, i) => of(`e${i}`, 'T', 0, Infinity));
  for (const xml of await samplesOf(global('root', 'type="T"') + complexType('T', sequence(children))))
    expect(xml.match(/<e/g)?.length ?? 0).toBeLessThanOrEqual(150);
});

test.each([
  [
    global('root', 'type="T"') + complexType('T', sequence([of('a', 'T')])),
    '/root/a/a  "a" must contain itself without end',
  ],
  [root(sequence([of('a', 'B')])) + complexType('B', '', 'abstract="true"'), '/root/a  type "B" is abstract'],
  [
    value('xs:string', facet('pattern', 'ab') + facet('length', 3)),
    'no value that meets all facets of type "T"',
  ],
  [root(sequence([of('a', 'xs:int', 1e9, 1e9)])), 'more than 100000 elements'],
  [root(sequence([of('a', 'xs:boolean', 3, 3)]), constraint('unique', 'u', 'a', '.')), '/root/a[3]'],
  [root(attribute('to', 'type="xs:IDREF" use="required"')), '/root/@to'],
])('what cannot be met is named: %#', async (body, words) => {
  const error = await sample(await modelOf(body)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SampleError);
  expect(error.message).toContain(words);
});

test.each([
  [{}, 'name the element to start with (--root), such as "invoice" or "order"'],
  [{ root: 'invoce' }, 'Did you mean "invoice"?'],
  [{ root: 'order', seed: 1.5 }, 'seed must be a whole number'],
  [{ minimul: true }, 'Did you mean "minimal"?'],
])('a bad option is named: %j', async (options, words) => {
  const error = await sample(await modelOf(global('invoice', '') + global('order', '')), options).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ToolError);
  expect(error.message).toContain(words);
});
