import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { root, xsd } from '../support/xsd.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const EMPTY = '<xs:element name="a" minOccurs="0"/>';
const patterned = (source) => ({
  text: xsd(
    `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="${source}"/></xs:restriction></xs:simpleType></xs:element>`,
  ),
});

/** The codes of the schema's issues. One that has none must also read and write a document. */
async function codesOf(schema, limits?) {
  try {
    const module = await generate({ schema, mode: 'eval', limits });
    expect(module.parseXml('<r/>').toXml()).toContain('<r/>');
    return [];
  } catch (error) {
    if (error.name !== 'SchemaError') throw error;
    return error.issues.map(({ code }) => code);
  }
}

/** Schemas in which something is `n` deep. */
const DEEP = {
  sequences: (n) => ({
    text: xsd(root(`${'<xs:sequence>'.repeat(n - 4)}${EMPTY}${'</xs:sequence>'.repeat(n - 4)}`)),
  }),
  'repeated sequences': (n) => ({
    text: xsd(
      root(
        times(n - 4, (i) => `<xs:sequence minOccurs="0" maxOccurs="2"><xs:element name="e${i}"/>`) +
          '</xs:sequence>'.repeat(n - 4),
      ),
    ),
  }),
  groups: (n) => ({
    text: xsd(`${root(`<xs:group ref="g${n - 1}"/>`)}<xs:group name="g0"><xs:sequence>${EMPTY}</xs:sequence></xs:group>
      ${times(n - 1, (i) => `<xs:group name="g${i + 1}"><xs:sequence><xs:group ref="g${i}"/></xs:sequence></xs:group>`)}`),
  }),
  'simple types': (n) => ({
    text: xsd(`<xs:element name="r" type="t${n - 1}"/>
      ${times(n, (i) => `<xs:simpleType name="t${i}"><xs:restriction base="${i ? `t${i - 1}` : 'xs:string'}"/></xs:simpleType>`)}`),
  }),
  unions: (n) => ({
    text: xsd(`<xs:element name="r" type="t${n - 1}"/>
      ${times(n, (i) => `<xs:simpleType name="t${i}"><xs:union memberTypes="${i ? `t${i - 1}` : 'xs:string'}"/></xs:simpleType>`)}`),
  }),
  'complex types': (n) => ({
    text: xsd(`<xs:element name="r" type="t${n - 1}"/><xs:complexType name="t0"/>
      ${times(n - 1, (i) => `<xs:complexType name="t${i + 1}"><xs:complexContent><xs:extension base="t${i}"/></xs:complexContent></xs:complexType>`)}`),
  }),
  substitutes: (n) => ({
    text: xsd(
      `<xs:element name="r"/>${times(n - 1, (i) => `<xs:element name="e${i}" substitutionGroup="${i ? `e${i - 1}` : 'r'}"/>`)}`,
    ),
  }),
};

describe('limits.depth is 500', () => {
  test.each(Object.keys(DEEP))('%s', async (kind) => {
    expect(await codesOf(DEEP[kind](500))).toEqual([]);
    expect(await codesOf(DEEP[kind](501))).toEqual(['limit']);
    expect(await codesOf(DEEP[kind](501), { depth: 501 })).toEqual([]);
  });

  test.each(['sequences', 'groups', 'simple types', 'unions'])(
    'raised, %s overflow no stack',
    async (kind) => {
      expect([[], ['limit']]).toContainEqual(await codesOf(DEEP[kind](6000), { depth: Infinity }));
    },
  );
});

test('limits.groupExpansion', async () => {
  const doubling = (n) => ({
    text: xsd(`${root(`<xs:group ref="g${n}" minOccurs="0"/>`)}<xs:group name="g0"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>
      ${times(n, (i) => `<xs:group name="g${i + 1}"><xs:sequence>${`<xs:group ref="g${i}"/>`.repeat(2)}</xs:sequence></xs:group>`)}`),
  });
  // Three levels have 8 elements in 14 groups.
  expect(await codesOf(doubling(3), { groupExpansion: 22 })).toEqual([]);
  expect(await codesOf(doubling(3), { groupExpansion: 21 })).toEqual(['limit']);
  expect(await codesOf(doubling(40))).toEqual(['limit']);
});

test('limits.patternExpansion is 100,000', async () => {
  expect(await codesOf(patterned('(a{1000}){0,100}'))).toEqual([]);
  expect(await codesOf(patterned('(a{1000}){0,101}'))).toEqual(['limit']);
  expect(await codesOf(patterned('(a{1000}){0,101}'), { patternExpansion: 101_000 })).toEqual([]);
  expect(await codesOf(patterned('('.repeat(20_000) + ')'.repeat(20_000)))).toEqual(['limit']);
});

test('limits.documents', async () => {
  const chain = (n) =>
    Array.from({ length: n }, (_, i) => ({
      url: `chain/${i}.xsd`,
      ...{ text: xsd(i < n - 1 ? `<xs:include schemaLocation="${i + 1}.xsd"/>` : root('')) },
    }));
  expect(await codesOf(chain(5), { documents: 5 })).toEqual([]);
  expect(await codesOf(chain(6), { documents: 5 })).toEqual(['limit']);
});

test('limits.entityExpansion', async () => {
  const schema = { text: '<!DOCTYPE s [<!ENTITY e "abcde">]>' + xsd('<xs:element name="r" id="&e;"/>') };
  expect(await codesOf(schema, { entityExpansion: 5 })).toEqual([]);
  expect(await codesOf(schema, { entityExpansion: 4 })).toEqual(['limit']);
});

test('limits.issues is 100', async () => {
  const faulty = (n) => ({ text: xsd(times(n, (i) => `<xs:element name="e${i}" type="missing${i}"/>`)) });
  expect(await codesOf(faulty(100))).toEqual(Array(100).fill('src-resolve'));
  expect(await codesOf(faulty(300))).toEqual([...Array(100).fill('src-resolve'), 'limit']);
  expect(await codesOf(faulty(300), { issues: 300 })).toHaveLength(300);
});
