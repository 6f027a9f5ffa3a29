import { describe, expect, test } from '@jest/globals';
import { defineSchema, parseSchema } from 'xsd-pastor';
import { printSyntax } from 'xsd-pastor/syntax';
import { errorOf, imported, namesOf } from '../schema/support.js';
import { XS } from '../support/xsd.js';

const build = (spec) => parseSchema(defineSchema(spec));
const uses = ({ effectiveAttributes }) =>
  effectiveAttributes.map(({ attribute, required }) => attribute.name + (required ? '!' : '')).sort();

test('simple types restrict, list and unite, and may be used before they are defined', async () => {
  const model = await build({
    types: {
      Sizes: { list: 'Size' },
      Size: { union: [{ base: 'token', enumeration: ['S', 'M'] }, 'Small'] },
      Small: { base: { base: 'int', minInclusive: 0 }, maxInclusive: 9n },
    },
  });
  expect(model.type('Sizes').itemType).toBe(model.type('Size'));
  expect(model.type('Size').memberTypes.map(({ base }) => base.name)).toEqual(['token', 'Small']);
  expect(model.type('Small').effectiveFacets).toMatchObject({ minInclusive: '0', maxInclusive: '9' });
});

test('a name finds the nearest scope, then the schema, then the built-in types', async () => {
  const attributes = { code: 'Code', day: 'date', plain: 'xs:date' };
  const model = await build({
    targetNamespace: 'urn:t',
    types: {
      Near: { attributes, types: { Code: { base: 'int' } } },
      Far: { attributes },
      Code: { base: 'token' },
      date: { base: 'string' },
    },
  });
  const typesIn = (name) =>
    model.type(name, 'urn:t').attributes.map(({ attribute: { type } }) => `${type.namespace} ${type.name}`);
  expect(typesIn('Near')).toEqual(['urn:t Near.Code', 'urn:t date', `${XS} date`]);
  expect(typesIn('Far')[0]).toBe('urn:t Code');
});

test('an inner type does not take the name of a top-level one', async () => {
  const model = await build({
    types: { A: { types: { B: { base: 'int' } }, value: 'B' }, 'A.B': { base: 'date' } },
  });
  expect([model.type('A.B').base.name, model.type('A').base.base.name]).toEqual(['date', 'int']);
});

test('attribute groups nest, and hand down their default use', async () => {
  const model = await build({
    attributeGroups: {
      audit: {
        use: 'required',
        attributes: { by: 'string', note: { use: 'optional' }, level: { type: 'int', default: 1 } },
        includes: [
          'times',
          { attributes: { inner: 'int' } },
          { use: 'optional', attributes: { loose: 'int' } },
        ],
        attributeGroups: { times: { attributes: { at: 'dateTime' } } },
      },
    },
    types: {
      Base: { includes: ['audit'], attributes: { 'xml:lang': {} } },
      Strict: { restricts: 'Base', attributes: { note: { use: 'prohibited' } } },
    },
  });
  expect(uses(model.type('Base'))).toEqual(['at!', 'by!', 'inner!', 'lang', 'level', 'loose', 'note']);
  expect(uses(model.type('Strict'))).toEqual(['at!', 'by!', 'inner!', 'lang', 'level', 'loose']);
});

test('content, derivation and imports survive being written as XSD', async () => {
  const tree = defineSchema({
    documentation: 'A <shop> & more',
    imports: { b: { namespace: 'urn:b' } },
    elements: {
      item: { type: 'Item', abstract: true },
      book: {
        substitutionGroup: 'item',
        type: { extends: 'Item', all: [{ element: 'title', type: 'b:T' }] },
      },
      shop: {
        type: { sequence: [{ choice: [{ ref: 'item' }, { any: '##other' }], maxOccurs: 'unbounded' }] },
      },
    },
    types: {
      Item: {},
      Price: { value: { base: 'decimal', fractionDigits: 2 }, attributes: { currency: { fixed: 'EUR' } } },
      Taxed: { extends: 'Price', attributes: { rate: 'decimal' } },
      Cheap: { restricts: 'Taxed', value: { base: 'Price.Value', maxInclusive: 5 } },
    },
  });
  for (const source of [tree, { text: printSyntax(tree) }]) {
    const model = await parseSchema([source, { text: imported }]);
    expect(namesOf(model.element('item').substitutes)).toEqual(['book']);
    expect(uses(model.type('Cheap'))).toEqual(['currency', 'rate']);
    expect(model.type('Cheap').valueType.effectiveFacets).toMatchObject({
      fractionDigits: 2,
      maxInclusive: '5',
    });
    expect(model.element('shop').type.content.particles).toMatchObject([{ kind: 'choice', max: Infinity }]);
  }
});

describe('faults name their place in the definition', () => {
  test('those against the rules of XSD', async () => {
    const { message } = await errorOf(
      defineSchema({ types: { Line: { sequence: [{ element: 'a', type: 'Lien' }] } } }),
    );
    expect(message).toMatch(
      /^<code> types\.Line\.sequence\[0\] {2}type "Lien" is not defined.*Did you mean "Line"\?/,
    );
  });

  const circular = { list: undefined };
  circular.list = circular;

  test.each([
    [{ base: 'string', maxlength: 1 }, 'types.T  "maxlength" is not allowed here. Did you mean "maxLength"?'],
    [{ base: 'string', enumeration: [] }, 'types.T.enumeration  an empty list'],
    [{ base: 'string', enumeration: [null] }, 'but found null'],
    [{ sequence: [], choice: [] }, 'only one of "sequence" and "choice"'],
    [{ sequence: {} }, 'types.T.sequence  expected an array'],
    [{ sequence: [{ name: 'a' }] }, 'expected one of element'],
    [{ list: 'x:T' }, 'is not in "imports"'],
    ['string', 'expected an object'],
    [circular, 'holds itself'],
  ])('those of shape: %#', (T, message) => {
    expect(() => defineSchema({ types: { T } })).toThrow(message);
  });
});
