import { expect, test } from '@jest/globals';
import { diagram } from 'xsd-pastor/tools';
import { modelOf } from '../model/support.js';
import { attribute, choice, complexType, derived, particle, sequence } from '../support/xsd.js';

const of = (name, typeName, min = 1, max = 1) => particle(name, min, max, `type="${typeName}"`);
const linesOf = (text) => text.split('\n').map((line) => line.trim());
const shop = modelOf(
  '<xs:element name="order" type="Order"/>' +
    complexType(
      'Order',
      sequence([of('line', 'Line', 1, Infinity), choice([of('buyer', 'Party'), of('note', 'xs:string')])]),
    ) +
    complexType('Line', sequence([of('part', 'Line', 0, 3), of('price', 'Price')])) +
    derived(
      'extension',
      'Price',
      'xs:decimal',
      attribute('currency', 'type="xs:token" use="required"'),
      '',
      'simpleContent',
    ) +
    complexType('Party', '', 'abstract="true"') +
    derived('extension', 'Person', 'Party') +
    derived('extension', 'Firm', 'Party') +
    complexType('Unused'),
);

test('inheritance, containment and cardinalities are drawn', async () => {
  expect(linesOf(diagram(await shop))).toEqual(
    expect.arrayContaining([
      'Party <|-- Person',
      '<<abstract>>',
      'Order_2 *-- "1..*" Line : line',
      'Order_2 *-- "0..1" Party : buyer',
      'Line *-- "0..3" Line : part',
      'note: string [0..1]',
      '@currency: token',
      'value: decimal',
      'class Unused',
    ]),
  );
});

test('root and depth bound the diagram, and what lies beyond is a row', async () => {
  const classesOf = async (options) =>
    [...diagram(await shop, options).matchAll(/class (\w+)/g)].map(([, name]) => name);
  expect(await classesOf({ root: 'Order', depth: 1 })).toEqual(['Order', 'Line', 'Party']);
  expect(await classesOf({ root: 'Order' })).toEqual(['Order', 'Line', 'Party', 'Price', 'Firm', 'Person']);
  expect(await classesOf({ root: ['Person'] })).toEqual(['Person', 'Party']);
  expect(diagram(await shop, { root: 'Order', depth: 0 })).toContain('line: Line [1..*]');
  expect(diagram(await shop, { attributes: false })).not.toContain('@currency');
});

test('names that Mermaid would read as keywords or Markdown stay text', async () => {
  const model = await modelOf(
    complexType('class', sequence([of('_a_', '__proto__'), of('direction', 'a-b')])) +
      complexType('__proto__') +
      complexType('a-b') +
      complexType('a.b'),
  );
  expect(linesOf(diagram(model))).toEqual(
    expect.arrayContaining([
      'class Class["class"]',
      'class Proto["#95;#95;proto#95;#95;"]',
      'Class *-- "1" Proto : #95;a#95;',
      'class Ab["a-b"]',
      'class Ab_2["a.b"]',
    ]),
  );
});

test('bad options are named', async () => {
  const model = await shop;
  expect(() => diagram(model, { root: 'Lime' })).toThrow('Did you mean "Line"?');
  expect(() => diagram(model, { depth: -1 })).toThrow('depth must be a whole number');
  expect(() => diagram(shop)).toThrow('await parseSchema');
});

test('a type that only repeats the name of its element is left out of a row', async () => {
  const date = derived('extension', 'DueType', 'xs:date', '', '', 'simpleContent');
  const model = await modelOf(
    complexType('T', sequence([of('Due', 'DueType'), of('Party', 'PartyType', 0)])) +
      date +
      complexType('PartyType'),
  );
  expect(linesOf(diagram(model, { root: 'T', depth: 0 }))).toEqual(
    expect.arrayContaining(['Due: date', 'Party [0..1]']),
  );
});

test('children of one type and cardinality share a line', async () => {
  const model = await modelOf(
    complexType('T', sequence([of('a', 'P'), of('b', 'P', 0), of('c', 'P')])) + complexType('P'),
  );
  expect(linesOf(diagram(model)).filter((line) => line.includes('*--'))).toEqual([
    'T *-- "1" P : a, c',
    'T *-- "0..1" P : b',
  ]);
});
