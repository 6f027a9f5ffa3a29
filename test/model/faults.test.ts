import { describe, expect, test } from '@jest/globals';
import { parseSchema } from '../../src/index.js';
import { codesOf, issuesOf, modelOf, names, restriction, schema, v11 } from './support.js';
import {
  attribute,
  complexType,
  derived,
  facet,
  particle,
  ref,
  sequence,
  simpleType,
  XS,
  xsd,
} from '../support/xsd.js';

const messageOf = async (input) => (await issuesOf(input))[0].message;
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

describe('a name that is not defined', () => {
  test('gets a suggestion', async () => {
    expect(await messageOf(`${complexType('Address')}<xs:element name="a" type="t:Adress"/>`)).toBe(
      'type "t:Adress" is not defined in urn:t. Did you mean "t:Address"?',
    );
    expect(await messageOf('<xs:element name="a" type="string"/>')).toContain(`There is one in ${XS}`);
    expect(await messageOf('<xs:element name="a" type="a"/>')).toContain('That is the name of an element');
    expect(await messageOf('<xs:element name="a" type="xs:dayTimeDuration"/>')).toContain('--xsd 1.1');
  });

  test('names the import that failed, and what to do', async () => {
    const message = await messageOf(
      '<xs:import namespace="urn:o"/><xs:element name="a" type="o:T" xmlns:o="urn:o"/>',
    );
    expect(message).toMatch(/^type "o:T" is not defined in urn:o: .*--location/);
  });

  test('is told apart from one that is not imported', async () => {
    const other = { text: xsd(complexType('T'), 'targetNamespace="urn:o"') };
    expect(
      await issuesOf([schema('<xs:element name="a" type="o:T" xmlns:o="urn:o"/>'), other]),
    ).toMatchObject([
      { code: 'src-resolve.4.2', message: expect.stringContaining('Add <xs:import namespace="urn:o"/>') },
    ]);
  });

  test('causes no other fault', async () => {
    const body =
      simpleType('S', 'Lost', facet('totalDigits', 1)) +
      '<xs:element name="h" type="S" default="x"/><xs:element name="m" type="xs:int" substitutionGroup="h"/>' +
      restriction(
        sequence([particle('a', 0), ref('lost'), particle('a')]) + '<xs:attributeGroup ref="lost"/>',
        sequence([particle('z')]) + attribute('z'),
      );
    expect(await codesOf(body)).toEqual(['src-resolve', 'src-resolve', 'src-resolve']);
  });
});

describe('lenient', () => {
  const vendor = [
    complexType('Vague', sequence([particle('a', 0), particle('a')])),
    restriction(sequence([particle('a')]), sequence([particle('b')])),
    '<xs:element name="e" type="xs:int" default=""/>',
    simpleType('S', 'xs:int', facet('enumeration', 1) + facet('enumeration', 'x') + facet('pattern', '[')),
  ].join('\n');

  test('is offered by the error, which has every fault in order', async () => {
    const error = await modelOf(vendor).catch((thrown) => thrown);
    expect(error.name).toBe('SchemaError');
    expect(error.issues.map(({ line }) => line)).toEqual([1, 2, 3, 4, 4]);
    expect(error.message).toContain('--lenient');
  });

  test('warns, and leaves out what cannot be used', async () => {
    const model = await modelOf(vendor, { lenient: true });
    expect(model.warnings).toHaveLength(5);
    expect(names(model.type('R').elements)).toEqual(['b']);
    expect(model.element('e').valueConstraint).toBeUndefined();
    expect(model.type('S').facets).toEqual({
      enumeration: [{ value: '1', prefixes: [], documentation: undefined }],
    });
  });

  test('leaves out a faulty assertion', async () => {
    const model = await modelOf(complexType('T', '<xs:assert test="("/><xs:assert test="a"/>'), {
      ...v11,
      lenient: true,
    });
    expect(model.type('T').assertions).toMatchObject([{ test: 'a' }]);
  });

  test('does not guess at a missing group', async () => {
    expect(
      await codesOf('<xs:complexType name="A"><xs:group ref="Lost"/></xs:complexType>', { lenient: true }),
    ).toEqual(['src-resolve']);
  });
});

describe('limits', () => {
  const chains = {
    'simple types': (i) => simpleType(`n${i}`, `n${i + 1}`),
    'complex types': (i) => derived('extension', `n${i}`, `n${i + 1}`),
    groups: (i) => `<xs:group name="n${i}"><xs:sequence><xs:group ref="n${i + 1}"/></xs:sequence></xs:group>`,
    'attribute groups': (i) =>
      `<xs:attributeGroup name="n${i}"><xs:attributeGroup ref="n${i + 1}"/></xs:attributeGroup>`,
    'substitution groups': (i) => `<xs:element name="n${i}" substitutionGroup="n${i + 1}"/>`,
  };

  test.each(Object.entries(chains))('stop a long chain of %s', async (_, link) => {
    expect(await codesOf(repeat(12_000, link))).toEqual(['limit']);
  });

  test('can be raised', async () => {
    const body =
      repeat(800, (i) => derived('extension', `n${i}`, `n${i + 1}`, sequence([particle(`e${i}`)]))) +
      complexType('n800');
    const model = await modelOf(body, { limits: { depth: 1000 } });
    expect(model.type('n0').effectiveElements).toHaveLength(800);
  });

  test('do not apply to types that only hold each other', async () => {
    const model = await parseSchema(
      schema(
        repeat(12_000, (i) =>
          complexType(`n${i}`, sequence([particle('a', 0, 1, `type="n${(i + 1) % 12_000}"`)])),
        ),
      ),
    );
    expect(model.type('n11999').elements[0].type).toBe(model.type('n0'));
  }, 60_000);

  test('stop groups that double at each step', async () => {
    const twice = (i) =>
      `<xs:group name="n${i}"><xs:sequence>${`<xs:group ref="n${i + 1}"/>`.repeat(2)}</xs:sequence></xs:group>`;
    const issues = await issuesOf(`${repeat(60, twice)}<xs:group name="n60"><xs:sequence/></xs:group>`);
    expect(issues).toMatchObject([
      { code: 'limit', message: expect.stringContaining('limits.groupExpansion') },
    ]);
  });
});
