import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { diff, formatChanges } from 'xsd-pastor/tools';
import { modelOf, schema, v11 } from '../model/support.js';
import {
  all,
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
const global = (name, more = 'type="xs:string"') => `<xs:element name="${name}" ${more}/>`;
const text = (name, min = 1, max = 1, more = '') => particle(name, min, max, `type="xs:string" ${more}`);
const [a, b] = [text('a'), text('b')];
const value = (base, facets = '') => simpleType('T', `xs:${base}`, facets);
const union = (members) => `<xs:simpleType name="T"><xs:union memberTypes="${members}"/></xs:simpleType>`;
const listed = (...values) => values.map((each) => facet('enumeration', each)).join('');
const pattern = (source) => value('string', facet('pattern', source));
const key = (kind, name = 'k') => identityConstraint(kind, name, '.', ['@x']);

async function changesOf(before, after, loading = {}, options = {}) {
  return diff(await modelOf(before, loading), await modelOf(after, loading), options);
}

async function verdictOf(before, after, loading = {}) {
  const changes = await changesOf(before, after, loading);
  const breaking = changes.filter((change) => change.breaking);
  if (breaking.length === 0) return changes.length ? 'safe' : 'same';
  if (breaking.every(({ onlyXsiType }) => onlyXsiType)) return 'xsi:type';
  return breaking.some((change) => !change.undecided && !change.onlyXsiType) ? 'breaking' : 'undecided';
}

describe('widening is safe, and narrowing again is breaking', () => {
  test.each([
    ['an optional element', root(sequence([a])), root(sequence([a, text('b', 0)]))],
    ['a higher count', root(sequence([text('a', 1, 50000)])), root(sequence([text('a', 1, 60000)]))],
    ['any order', root(sequence([a, b])), root(all([a, b]))],
    ['a repeated choice', root(sequence([a, b])), root(choice([a, b], 1, Infinity))],
    ['a wildcard for an element', root(sequence([a])), root(sequence([any('processContents="skip"')]))],
    ['a wider wildcard', root(sequence([any('namespace="##other"')])), root(sequence([any()]))],
    ['weaker processing', root(sequence([any()])), root(sequence([any('processContents="lax"')]))],
    ['mixed content', complexType('T', sequence([a])), complexType('T', sequence([a]), 'mixed="true"')],
    ['nillable', root(sequence([a])), root(sequence([text('a', 1, 1, 'nillable="true"')]))],
    ['no fixed value', root(attribute('x', 'fixed="1"')), root(attribute('x'))],
    ['a default for an empty number', global('e', 'type="xs:int"'), global('e', 'type="xs:int" default="1"')],
    ['an optional attribute', root(attribute('x', 'use="required"')), root(attribute('x'))],
    ['an attribute wildcard', root(attribute('x')), root('<xs:anyAttribute processContents="skip"/>')],
    [
      'any type',
      global('e', 'type="T"') + complexType('T', sequence([a])),
      global('e', '') + complexType('T', sequence([a])),
    ],
    ['a concrete type', complexType('T', '', 'abstract="true"'), complexType('T')],
    ['no block', global('e', 'block="extension"'), global('e', '')],
    [
      'a substitute',
      root(sequence([ref('h')])) + global('h') + global('m'),
      root(sequence([ref('h')])) + global('h') + global('m', 'type="xs:string" substitutionGroup="h"'),
    ],
    [
      'a derived type',
      global('e', 'type="B"') + complexType('B'),
      global('e', 'type="B"') + complexType('B') + derived('extension', 'D', 'B'),
    ],
    ['no key', root(attribute('x'), key('key')), root(attribute('x'))],
    ['unique for key', root(attribute('x'), key('key')), root(attribute('x'), key('unique'))],
    ['a longer text', value('string', facet('maxLength', 3)), value('string', facet('maxLength', 4))],
    [
      'an inclusive bound',
      value('date', facet('minExclusive', '2020-01-01')),
      value('date', facet('minInclusive', '2020-01-01')),
    ],
    ['a wider built-in type', value('int'), value('long')],
    ['decimal for integer', value('integer'), value('decimal')],
    ['text for a number', value('int'), value('string')],
    ['more values', value('token', listed('a')), value('token', listed('a', 'b'))],
    [
      'a length for a list of values',
      value('string', listed('ab', 'cd')),
      value('string', facet('length', 2)),
    ],
    ['a wider pattern', pattern('[A-Z]{3}'), pattern('\\p{Lu}{2,4}')],
    ['digits of all scripts', pattern('[0-9]+'), pattern('\\d+')],
    ['a length for a pattern', pattern('[a-z]{1,3}'), value('string', facet('maxLength', 3))],
    ['another member', union('xs:int'), union('xs:int xs:date')],
  ])('%s', async (_, narrow, wide) => {
    expect(await verdictOf(narrow, wide)).toBe('safe');
    expect(await verdictOf(wide, narrow)).toBe('breaking');
  });
});

describe('verdicts', () => {
  const fixed = global('e', 'type="xs:string" fixed="a"');
  const lax = root(sequence([any('processContents="lax"')]));
  test.each([
    ['regrouped content', root(sequence([a, sequence([b])])), root(sequence([sequence([a]), b])), 'same'],
    ['a renamed key', root(attribute('x'), key('key')), root(attribute('x'), key('key', 'other')), 'same'],
    [
      'an equal bound',
      value('int', facet('minExclusive', 0)),
      value('int', facet('minInclusive', 1)),
      'safe',
    ],
    [
      'other whitespace for a fixed value, through xsi:type',
      fixed + value('token'),
      fixed + value('string'),
      'undecided',
    ],
    [
      'a default that a derived type refuses',
      global('e', 'type="xs:decimal" default="1"'),
      global('e', 'type="xs:decimal" default="1.5"'),
      'xsi:type',
    ],
    ['another order', root(sequence([a, b])), root(sequence([b, a])), 'breaking'],
    ['a declaration for what a lax wildcard took', lax, lax + global('e', 'type="xs:int"'), 'breaking'],
    ['a value that becomes an ID', value('NCName'), value('ID'), 'breaking'],
    ['an ID that becomes a value', value('ID'), value('string'), 'breaking'],
    [
      'a pattern on listed numbers, which have other spellings',
      value('int', listed(1)),
      value('int', facet('pattern', '\\d')),
      'breaking',
    ],
    [
      'a default in a unique field',
      root(attribute('x'), key('unique')),
      root(attribute('x', 'default="1"'), key('unique')),
      'undecided',
    ],
    [
      'a fixed number that becomes text',
      root(attribute('x', 'type="xs:int" fixed="1"')),
      root(attribute('x', 'type="xs:string" fixed="1"')),
      'undecided',
    ],
    [
      'counts too large to follow',
      root(sequence([sequence([a, b], 0, 900000)])),
      root(choice([a, b], 0, 1800000)),
      'undecided',
    ],
    [
      'an unused type that goes',
      global('e', 'type="xs:int"') + complexType('T'),
      global('e', 'type="xs:int"'),
      'safe',
    ],
  ])('%s', async (_, before, after, verdict) => {
    expect(await verdictOf(before, after)).toBe(verdict);
  });

  const typed = (base) =>
    root(`${attribute('x', `type="xs:${base}"`)}<xs:assert test="data(@x) instance of xs:int"/>`);
  const textless = `${sequence([a])}<xs:assert test="not(text())"/>`;
  const open = '<xs:openContent><xs:any processContents="skip"/></xs:openContent>';
  const alternative = (base) =>
    `<xs:element name="e"><xs:alternative test="@k" type="T"/></xs:element>${complexType('T', attribute('k', `type="xs:${base}"`))}`;
  test.each([
    ['a new assertion', root(attribute('x')), root(`${attribute('x')}<xs:assert test="@x"/>`), 'undecided'],
    ['an assertion less', root(`${attribute('x')}<xs:assert test="@x"/>`), root(attribute('x')), 'safe'],
    ['a wider type that an assertion asks for', typed('int'), typed('long'), 'undecided'],
    [
      'text that an assertion would see',
      complexType('T', textless),
      complexType('T', textless, 'mixed="true"'),
      'undecided',
    ],
    ['open content', root(sequence([a])), root(open + sequence([a])), 'safe'],
    ['no more open content', root(open + sequence([a])), root(sequence([a])), 'breaking'],
    [
      'an element that open content took',
      root(open + sequence([a])),
      root(open + sequence([a, text('b', 0)])),
      'breaking',
    ],
    ["an alternative's type", alternative('long'), alternative('int'), 'breaking'],
  ])('XSD 1.1: %s', async (_, before, after, verdict) => {
    expect(await verdictOf(before, after, v11)).toBe(verdict);
  });
});

describe('reports', () => {
  const party = (name, content) =>
    global('e', `type="${name}"`) +
    complexType(name, sequence([...content, particle('next', 0, 1, `type="${name}"`)]));

  test('a renamed type is followed, through its cycle', async () => {
    const changes = await changesOf(party('Party1', [a]), party('Party2', [a, text('b', 0)]));
    expect(changes).toMatchObject([
      { component: 'complexType Party1', message: 'replaced by Party2', breaking: true, onlyXsiType: true },
      {
        component: 'complexType Party1',
        message: 'element b: added, optional',
        breaking: false,
        after: { line: 1 },
      },
    ]);
  });

  test('allowRenames passes a renamed type, but not a lost derived one', async () => {
    const allow = { allowRenames: true };
    expect(await changesOf(party('P1', [a]), party('P2', [a]), {}, allow)).toMatchObject([
      { breaking: false },
    ]);
    expect(
      await changesOf(party('P', [a]) + derived('extension', 'D', 'P'), party('P', [a]), {}, allow),
    ).toMatchObject([{ breaking: true }]);
  });

  test('an element that changes between two types has the verdict of what lies deep within them', async () => {
    const types =
      complexType('A', sequence([particle('in', 1, 1, 'type="C"')])) +
      complexType('B', sequence([particle('in', 1, 1, 'type="D"')])) +
      complexType('C') +
      complexType('D', sequence([a]));
    expect(await changesOf(global('e', 'type="A"') + types, global('e', 'type="B"') + types)).toContainEqual(
      expect.objectContaining({ component: 'element e', breaking: true, onlyXsiType: false }),
    );
  });

  test("a base's change is listed once", async () => {
    const family = (content) =>
      derived('extension', 'A', 'Z', attribute('x')) + complexType('Z', sequence(content));
    expect(await changesOf(family([a, b]), family([a]))).toMatchObject([
      { component: 'complexType Z', message: 'element b: removed' },
    ]);
  });

  test('a new order is found beside other breaking changes, and a pattern gets an example', async () => {
    const changes = await changesOf(
      root(sequence([a, b, text('c')])) + pattern('a|bc'),
      root(sequence([b, a])) + pattern('a|b'),
    );
    expect(formatChanges(changes)).toBe(
      [
        'complexType root',
        '  breaking   element c: removed',
        '  breaking   content changed: a can no longer come at the start',
        'simpleType T',
        '  breaking   pattern changed from a|bc to a|b, which refuses "bc"',
        '',
        '3 changes, 3 breaking.\n',
      ].join('\n'),
    );
  });

  test('one namespace maps onto another, in wildcards and keys too', async () => {
    const keyed = '<xs:key name="k"><xs:selector xpath="t:e"/><xs:field xpath="."/></xs:key>';
    const { text } = schema(root(sequence([ref('e'), any('namespace="##other"')]), keyed) + global('e'));
    const [before, after] = [
      await parseSchema({ text }),
      await parseSchema({ text: text.replaceAll('urn:t', 'urn:u') }),
    ];
    expect(diff(before, after, { namespaces: { 'urn:t': 'urn:u' } })).toEqual([]);
    expect(diff(before, after)[0]).toMatchObject({ component: 'namespace urn:t', breaking: true });
    expect(() => diff(before, after, { namespaces: { 'urn:u': 'urn:t' } })).toThrow(
      'the first schema has no namespace "urn:u"',
    );
  });

  test('a long chain of renamed types needs no stack', async () => {
    const chain = (name, last) =>
      global('e', `type="${name}0"`) +
      Array.from({ length: 5000 }, (_, i) =>
        complexType(name + i, sequence([i < 4999 ? particle('a', 1, 1, `type="${name}${i + 1}"`) : last])),
      ).join('');
    const changes = await changesOf(chain('A', a), chain('B', b), {}, { allowRenames: true });
    expect(changes.filter(({ breaking }) => breaking).map(({ component }) => component)).toEqual([
      'complexType A4999',
      'complexType A4999',
    ]);
  });
});
