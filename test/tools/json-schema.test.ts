import { describe, expect, test } from '@jest/globals';
import Ajv07 from 'ajv-newest';
import Ajv from 'ajv-newest/dist/2020.js';
import { generate, parseSchema } from 'xsd-pastor';
import { withJsonSchema } from 'xsd-pastor/runtime';
import { jsonSchema } from 'xsd-pastor/tools';
import { nativePattern } from '../../src/runtime/features/json-schema/patterns.js';
import { pattern } from '../../src/runtime/pattern/pattern.js';
import { load, loadRoot } from '../support/documents.js';
import { drawingSchema, drawingXml } from '../support/drawing.js';
import { library, order, survey } from '../support/samples.js';
import { attribute, choice, complexType, element, facet, sequence, simpleType } from '../support/xsd.js';

const ajv2020 = new Ajv({ strictTypes: true });
const compile = (schema) => ajv2020.compile(schema);
const validatorOf = (subject) =>
  compile(withJsonSchema(subject)['~standard'].jsonSchema.input({ target: 'draft-2020-12' }));
const orderModel = await parseSchema({ text: order.xsd });

/** ajv and the class must judge each alike, and neither may always say the same. */
function expectAgreement(owner, jsons) {
  const accepts = validatorOf(owner);
  const valid = jsons.filter((json) => !withJsonSchema(owner)['~standard'].validate(json).issues);
  expect(jsons.filter((json) => accepts(json))).toEqual(valid);
  expect([0, jsons.length]).not.toContain(valid.length);
}

test.each([
  ['order', order.xsd, order.xml, '1.0'],
  ['library', library.xsd, library.xml, '1.0'],
  ['survey', survey.xsd, survey.xml, '1.1'],
  ['drawing', drawingSchema.text, drawingXml, '1.0'],
])('ajv accepts the JSON of the %s', async (_, text, xml, xsdVersion) => {
  const model = await parseSchema({ text }, { xsdVersion });
  const json = (await generate({ model, mode: 'eval' })).parseXml(xml).toJSON();
  const accepts = compile(await jsonSchema(model));
  expect([accepts(json), accepts({ ...json, other: 1 })]).toEqual([true, false]);
});

test('wrong kinds, missing fields, choices and derived types are told', () => {
  const json = order.module.parseXml(order.xml).toJSON();
  const rest = { ...json, email: undefined, phone: undefined };
  const changes = [
    {},
    { phone: '1' },
    { customer: 1 },
    { line: [] },
    { id: '1 a' },
    { placed: '2024-02-30' },
    { delivery: { store: 'a' } },
    { delivery: { $type: '{urn:example:shop}Shipment', store: 'a' } },
    { delivery: { $type: '{urn:example:shop}Shipment', street: 'a', city: 'b' } },
    ...[{ sku: 'x' }, { quantity: 1000 }, { price: { value: '1', currency: 'YEN' } }].map((each) => ({
      line: [{ ...json.line[0], ...each }],
    })),
  ];
  expectAgreement(order.module.Order, [rest, ...changes.map((each) => ({ ...rest, email: 'e', ...each }))]);
});

test('nested groups allow just the fields that the classes do', async () => {
  const [a, b, c, d, e, f] = [...'abcdef'].map((name) => element(name));
  const { R } = await loadRoot(
    sequence([choice([a, sequence([b, choice([c, d], 0)])]), sequence([e, f], 0)]),
  );
  const subsets = Array.from({ length: 64 }, (_, bits) =>
    [...'abcdef'].filter((_, index) => bits & (1 << index)),
  );
  expectAgreement(
    R,
    subsets.map((names) => Object.fromEntries(names.map((name) => [name, '']))),
  );
});

test('a field that several branches have is required where each of them needs it', async () => {
  const [a, b, c, d] = [...'abcd'].map((name) => element(name));
  const { R } = await loadRoot(choice([sequence([a, choice([c, d])]), sequence([b, choice([c, d])])]));
  expectAgreement(R, [{}, { a: '' }, { b: '' }, { c: '' }, { a: '', c: '' }, { b: '', d: '' }]);
});

test('nil is allowed where the element is nillable', async () => {
  const { R } = await loadRoot(
    sequence([
      element('a', 'xs:int', 'nillable="true" minOccurs="0"'),
      element('b', 'B', 'nillable="true" minOccurs="0"'),
      element('c', 'B', 'minOccurs="0"'),
    ]),
    complexType('B', sequence([element('x')]) + attribute('y', 'use="required"')),
  );
  const objects = [{ $nil: true, y: '' }, { $nil: true }, { y: '' }, { x: '', y: '' }];
  expectAgreement(R, [{ a: null }, ...objects.flatMap((each) => [{ b: each }, { c: each }])]);
});

describe('the facets of a decimal', () => {
  const sizes =
    '0 0.00 0.001 0.04 0.05 0.050 0.051 0.5 1 9 9.99 10 89.9 90 90.0 90.001 91 100 109.25 109.3 190 1000'.split(
      ' ',
    );
  const values = [...sizes, ...sizes.slice(2).map((size) => `-${size}`)];
  const bounds = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'].flatMap((name) =>
    ['0', '+090.0', '-90', '0.05', '-109.25'].map((limit) => [name, limit]),
  );
  test.each([
    ...bounds,
    ['totalDigits', 1],
    ['totalDigits', 3],
    ['fractionDigits', 0],
    ['fractionDigits', 2],
    ['enumeration', '90'],
    ['enumeration', '-0.050'],
  ])('hold for %s %s', async (name, value) => {
    expectAgreement((await load(simpleType('T', 'xs:decimal', facet(name, value)))).T, values);
  });
});

test.each([
  ['xs:unsignedLong', '', ['0', '-1', '18446744073709551615', '18446744073709551616', '1.5']],
  ['xs:integer', facet('totalDigits', 2), [99, 100, -99, -100, 1.5]],
  ['xs:double', facet('minInclusive', 0), [0, -1, 'INF', '-INF', 'NaN', '-0', 'x']],
  ['xs:token', facet('maxLength', 3), ['a b', '😀😀😀', 'abcd', ' a', 'a\n']],
  ['xs:hexBinary', facet('length', 2), ['AA==', 'AAA=', 'AAAA', '!!!=']],
  [
    'xs:dateTime',
    '',
    ['2024-01-31T24:00:00', '2024-04-31T00:00:00Z', '2024-01-01T00:00:00+14:30', '2024-01-01'],
  ],
  ['xs:duration', '', ['P1Y', '-PT1.5S', 'P', 'P1DT', '1D']],
  ['xs:NMTOKENS', facet('maxLength', 2), [[], ['a'], ['a', 'b', 'c'], ['a b'], 'a']],
  ['xs:QName', facet('enumeration', 'xs:int'), ['{http://www.w3.org/2001/XMLSchema}int', 'int']],
])('a restriction of %s has its facets', async (base, facets, values) => {
  expectAgreement((await load(simpleType('T', base, facets))).T, values);
});

test.each([
  '\\d+|a$',
  '^.\\-',
  '[a-z-[aeiou]]+',
  '[^\\w\\-]*',
  '[\\w.]+',
  '[^a-c-[d]]',
  '\\i\\c*',
  '[\\S-[\\d]]+',
  '[-a]+',
  '[a^-]+',
  '\\p{IsGreek}+',
  '[\\P{IsBasicLatin}a]',
  '\\P{Lu}{1,2}',
  '(\\s|\\W)?',
  '[\\[-\\^]',
])('the pattern %s matches the same texts', (source) => {
  const texts = ['', ...'abdeA1٣ -.^]λ😀\n\u00a0', 'a$', '^a-', 'bc', 'a.b', 'a:1', 'λμ'];
  const native = new RegExp(nativePattern([source]), 'u');
  expect(texts.filter((text) => native.test(text))).toEqual(
    texts.filter((text) => pattern(source).test(text)),
  );
});

test('it has the documentation, the defaults and the names that were asked for', async () => {
  const { description, $defs } = await jsonSchema(orderModel, {
    classPrefix: 'Shop',
    types: { 'xs:decimal': 'number' },
  });
  expect(description).toBe('What one customer buys at one time.');
  expect($defs.ShopSku.description).toBe("An article's number in the catalogue.");
  expect($defs.ShopLine.properties.price).toEqual({
    description: 'For one item, with tax.',
    $ref: '#/$defs/ShopPrice',
  });
  expect($defs.ShopPickup.properties.express).toEqual({ type: 'boolean', default: false });
  expect($defs.ShopPrice.properties.value).toEqual({ type: 'number' });
});

test('the components of OpenAPI refer to each other', async () => {
  const document = await jsonSchema(orderModel, { openapi: true });
  const ajv = new Ajv({ keywords: ['openapi', 'info', 'components'] }).addSchema(document, 'api');
  const accepts = ajv.compile({ $ref: 'api#/components/schemas/Order' });
  expect([order.module.parseXml(order.xml).toJSON(), {}].map((json) => accepts(json))).toEqual([true, false]);
});

test('a wrong root or option is named', async () => {
  await expect(jsonSchema(orderModel, { root: 'Ordre' })).rejects.toThrow('Order');
  await expect(jsonSchema(orderModel, { openApi: true })).rejects.toThrow('openapi');
});

test('a Standard JSON Schema still validates, and has draft 7 too', () => {
  const { validate, jsonSchema: converter } = withJsonSchema(order.module.Line)['~standard'];
  const line = order.module.parseXml(order.xml).line[0].toJSON();
  const accepts = new Ajv07().compile(converter.output({ target: 'draft-07' }));
  expect([accepts(line), accepts({ ...line, sku: '' })]).toEqual([true, false]);
  expect(validate(line).value).toBeInstanceOf(order.module.Line);
  expect(() => converter.input({ target: 'openapi-3.0' })).toThrow('the target must be');
});
