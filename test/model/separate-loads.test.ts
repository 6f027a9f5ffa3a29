import { expect, test } from '@jest/globals';
import { diff, sample } from 'xsd-pastor/tools';
import { facet, simpleType as simple } from '../support/xsd.js';
import { codesOf, modelOf, v11 } from './support.js';

const EVEN = '<xs:assertion test="$value mod 2 = 0"/>';
const withDefault = (facets, value) =>
  `${simple('N', 'xs:int', facets)}<xs:element name="n" type="N" default="${value}"/>`;

test('loads that run at the same time with different options do not affect each other', async () => {
  const odd = withDefault(EVEN, 3);
  const warningsOf = async (options) => (await modelOf(odd, options)).warnings.map(({ code }) => code);
  // The year 0000 exists only in XSD 1.1.
  const yearZero = `${simple('Y', 'xs:gYear')}<xs:element name="y" type="Y" default="0000"/>`;
  const loads = [
    [() => codesOf(withDefault('', 3)), []],
    [() => codesOf(odd, v11), ['e-props-correct.2']],
    [() => codesOf(withDefault(EVEN, 4), v11), []],
    [() => warningsOf({ ...v11, lenient: true }), ['e-props-correct.2']],
    [() => codesOf(yearZero), ['e-props-correct.2']],
    [() => codesOf(yearZero, v11), []],
  ];
  for (const order of [loads, loads.toReversed()]) {
    const results = await Promise.all(order.map(([load]) => load()));
    expect(results).toEqual(order.map(([, expected]) => expected));
  }
});

test('a Model keeps its assertions after a load that has none, and so does a copy of it', async () => {
  const even = await modelOf(withDefault(EVEN, 2), v11);
  await modelOf(withDefault('', 3), v11);
  for (let seed = 0; seed < 10; seed++) expect(await sample({ ...even }, { seed })).toMatch(/[02468]<\/n>/);
});

test.each([{}, { namespaces: { 'urn:t': 'urn:t' } }])(
  'a comparison with the options %j judges each type by its own Model',
  async (options) => {
    const listed = (...values) => values.map((value) => facet('enumeration', value)).join('');
    const notB = `<xs:assertion test="$value ne 'b'"/>`;
    const before = await modelOf(simple('S', 'xs:string', listed('a', 'b') + notB), v11);
    const after = await modelOf(simple('S', 'xs:string', listed('a')), v11);
    // The old assertion already refused the value that the new enumeration loses.
    expect(diff(before, after, options)).toMatchObject([
      { message: 'enumeration loses "b"', breaking: false },
      { message: expect.stringMatching(/^assertion .* removed$/), breaking: false },
    ]);
  },
);
