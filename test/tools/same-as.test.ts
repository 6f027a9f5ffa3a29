import { expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { sameAs, sharedConstructs } from 'xsd-pastor/tools';
import { modelOf, names, schema } from '../model/support.js';
import { randomSchema } from './random-schemas.js';
import {
  attribute,
  complexType,
  derived,
  facet,
  particle,
  ref,
  sequence,
  simpleType,
} from '../support/xsd.js';

const link = (name, next, more = '') =>
  complexType(name, sequence([particle('next', 0, 1, `type="${next}"`)]) + more);

test('cycles of different lengths can have one structure', async () => {
  const model = await modelOf(
    link('A', 'A') + link('B', 'C') + link('C', 'B') + link('D', 'E') + link('E', 'D', attribute('x')),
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
    complexType('Base', sequence([particle('a')]) + attribute('x')) +
      derived('extension', 'Derived', 'Base', sequence([particle('b')]) + attribute('y')) +
      complexType('Flat', sequence([particle('a'), particle('b')]) + attribute('y') + attribute('x')) +
      complexType('Other', sequence([particle('a'), particle('c')]) + attribute('y') + attribute('x')),
  );
  expect(sameAs(model.type('Derived'), model.type('Flat'))).toBe(true);
  expect(sameAs(model.type('Flat'), model.type('Other'))).toBe(false);
  expect(() => sameAs(model.type('Flat'), model.type('Missing'))).toThrow('expected a component');
});

test('shared constructs are found under any name, and across mapped namespaces', async () => {
  const body = (name, length) =>
    simpleType(name, 'xs:string', facet('length', 3)) +
    simpleType('Own', 'xs:string', facet('length', length)) +
    `<xs:element name="e" type="${name}"/>` +
    complexType('T', sequence([ref('e')]));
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
