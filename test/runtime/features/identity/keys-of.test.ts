import { expect, test } from '@jest/globals';
import { Decimal, keysOf } from 'xsd-pastor/runtime';
import { load } from '../../../support/documents.js';
import { attribute, complexType, element, identityConstraint, MANY, sequence } from '../../../support/xsd.js';

const { R } = await load(
  `<xs:element name="r"><xs:complexType>${sequence([
    `<xs:element name="line" type="Line" ${MANY}>
      ${identityConstraint('unique', 'position', 'call', ['@n'])}
      ${identityConstraint('keyref', 'previous', 'call', ['@after'], 'refer="position"')}
    </xs:element>`,
    element('stop', 'Stop', MANY),
    element('favourite', 'xs:decimal', MANY),
  ])}</xs:complexType>
    ${identityConstraint('key', 'stopKey', './/stop', ['@id', '@version'])}
    ${identityConstraint('unique', 'stopCode', './/stop', ['code'])}
    ${identityConstraint('keyref', 'stopRef', './/call', ['@ref', '@version'], 'refer="stopKey"')}
    ${identityConstraint('keyref', 'liked', 'favourite', ['.'], 'refer="stopCode"')}
  </xs:element>` +
    complexType('Line', sequence([element('call', 'Call', MANY)])) +
    complexType(
      'Call',
      ['n', 'after', 'version'].map((name) => attribute(name, 'type="xs:int"')).join('') +
        attribute('ref', 'type="xs:string"'),
    ) +
    complexType(
      'Stop',
      sequence([element('code', 'xs:decimal', 'minOccurs="0"')]) +
        attribute('id', 'type="xs:string"') +
        attribute('version', 'type="xs:long"'),
    ),
);
const long = 'x'.repeat(2000);
const root = R.fromXml(`<r>
  <line><call n="1" ref="a" version="02"/><call n="2" after="1" ref="a" version="1"/></line>
  <line><call n="2" after="1"/><call n="1" ref="a" version="2"/></line>
  <stop id="a" version="1"><code>1.50</code></stop><stop id="a" version="2"/><stop id="${long}" version="1"/>
  <favourite>1.5</favourite></r>`);
const keys = keysOf(root);
const [first, second] = root.line;

test.each([
  ['stopKey', ['a', 2n], 1],
  ['stopKey', ['a', 2], 1],
  ['stopKey', ['a', '01'], 0],
  ['stopKey', [long, 1], 2],
  ['stopRef', ['a', 1], 0],
  ['stopCode', 1.5, 0],
  ['stopCode', [Decimal.from('1.500')], 0],
  ['stopKey', ['b', 1], -1],
  ['stopCode', 'no number', -1],
])('%s finds an object by its values (%#)', (name, value, index) => {
  expect(keys.get(name, value)).toBe(root.stop[index]);
});

test('a key that is unique in each of several elements is looked up within one', () => {
  expect(keys.get('position', 1)).toBe(first.call[0]);
  expect(keys.get('position', 1, second)).toBe(second.call[1]);
  expect(keys.get('position', 1, root.stop[0])).toBeUndefined();
});

test('a reference leads to the key in its own scope', () => {
  expect(keys.targetOf(first.call[0])).toBe(root.stop[1]);
  expect(keys.targetOf(first.call[1], 'stopRef')).toBe(root.stop[0]);
  expect(keys.targetOf(first.call[1], 'previous')).toBe(first.call[0]);
  expect(keys.targetOf(second.call[0])).toBe(second.call[1]);
  expect(keys.targetOf(second.call[0], 'stopRef')).toBeUndefined();
});

test('an object knows what refers to it, and a parent stands for a plain value', () => {
  expect(keys.referencesTo(root.stop[1])).toEqual([first.call[0], second.call[1]]);
  expect(keys.referencesTo(root.stop[0])).toEqual([first.call[1], root]);
  expect(keys.referencesTo(root.stop[2])).toEqual([]);
});

test('an invalid document has keys too', () => {
  const stop = [{ id: 'a', version: 1 }, { id: 'a', version: 1 }, { id: 'b' }];
  const made = new R({ line: [{ call: [{ ref: 'gone', version: 1 }] }], stop });
  expect(keysOf(made).get('stopKey', ['a', 1])).toBe(made.stop[0]);
  expect(keysOf(made).targetOf(made.line[0].call[0])).toBeUndefined();
});

test('a wrong name or number of values is an error', () => {
  expect(() => keys.get('stopKye', 1)).toThrow('Did you mean "stopKey"?');
  expect(() => keys.get('stopKey', 'a')).toThrow('takes an array with a value for "@id" and "@version"');
  expect(() => keys.get('position', 1, new R())).toThrow('not part of the document');
});
