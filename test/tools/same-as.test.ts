import { expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { sameAs, sharedConstructs } from 'xsd-pastor/tools';
import {
  attr,
  derived,
  el,
  facet,
  modelOf,
  names,
  ref,
  schema,
  seq,
  simple,
  type,
} from '../model/support.js';
import { randomSchema } from './random-schemas.js';

const link = (name, next, more = '') => type(name, seq([el('next', 0, 1, `type="${next}"`)]) + more);

test('cycles of different lengths can have one structure', async () => {
  const model = await modelOf(
    link('A', 'A') + link('B', 'C') + link('C', 'B') + link('D', 'E') + link('E', 'D', attr('x')),
  );
  expect(sameAs(model.type('A'), model.type('B'))).toBe(true);
  expect(sameAs(model.type('A'), model.type('D'))).toBe(false);
  expect(sharedConstructs(model, model).map(({ first }) => names(first))).toEqual([
    ['A', 'B', 'C'],
    ['D'],
    ['E'],
  ]);
});

test('names within count, but not derivation or the order of attributes', async () => {
  const model = await modelOf(
    type('Base', seq([el('a')]) + attr('x')) +
      derived('extension', 'Derived', 'Base', seq([el('b')]) + attr('y')) +
      type('Flat', seq([el('a'), el('b')]) + attr('y') + attr('x')) +
      type('Other', seq([el('a'), el('c')]) + attr('y') + attr('x')),
  );
  expect(sameAs(model.type('Derived'), model.type('Flat'))).toBe(true);
  expect(sameAs(model.type('Flat'), model.type('Other'))).toBe(false);
  expect(() => sameAs(model.type('Flat'), model.type('Missing'))).toThrow('expected a component');
});

test('shared constructs are found under any name, and across mapped namespaces', async () => {
  const body = (name, length) =>
    simple(name, 'xs:string', facet('length', 3)) +
    simple('Own', 'xs:string', facet('length', length)) +
    `<xs:element name="e" type="${name}"/>` +
    type('T', seq([ref('e')]));
  const first = await modelOf(body('Code', 1));
  const second = await parseSchema({ text: schema(body('Key', 2)).text.replaceAll('urn:t', 'urn:u') });
  const shared = (options) =>
    sharedConstructs(first, second, options).map((group) => `${names(group.first)}=${names(group.second)}`);
  expect(shared({})).toEqual(['Code=Key', 'e=e']);
  expect(shared({ namespaces: { 'urn:t': 'urn:u' } })).toEqual(['Code=Key', 'T=T', 'e=e']);
});

test('sharedConstructs and sameAs agree on random schemas', async () => {
  const load = ({ source }) => parseSchema(source, { lenient: true });
  for (let seed = 0; seed < 20; seed++) {
    const [first, second] = [
      await load(randomSchema(seed, '1.0')),
      await load(randomSchema(seed, '1.0', 'S.facet')),
    ];
    const groups = sharedConstructs(first, second);
    for (const a of [...first.types, ...first.elements]) {
      for (const b of [...second.types, ...second.elements])
        expect(groups.some((group) => group.first.includes(a) && group.second.includes(b))).toBe(
          sameAs(a, b),
        );
    }
  }
});
