import { describe, expect, test } from '@jest/globals';
import { issuesOf, loadRoot } from '../../support/documents.js';
import { lenient, library, messagesOf, order } from '../../support/samples.js';
import { element, sequence } from '../../support/xsd.js';

function oneIssue({ module, xml }) {
  return (_, from, to, expected) => {
    const changed = xml.replace(from, to);
    expect(messagesOf(module.validateXml(changed))).toEqual([expect.stringContaining(expected)]);
  };
}

const ALL = /^[^]*/;

describe('a near miss gets its cause named', () => {
  test.each([
    ['a blank line before the declaration', /^/, '\n', 'Remove the blank lines'],
    ['two documents', /$/, order.xml, 'a second document starts here'],
    ['a document that is cut short', '</Order>', '', 'the document ends early: expected </Order>'],
    ['nothing', ALL, '', 'the document is empty'],
    ['JSON', ALL, '{"id":1}', 'This looks like JSON'],
    ['HTML', ALL, '<html><body>Not found', 'This looks like an HTML page'],
    ['HTML with a bare value', ALL, '<!DOCTYPE html>\n<html lang=en>', 'This looks like HTML'],
    ['HTML in lower case', ALL, '<!doctype html>', 'This looks like HTML'],
    ['a path', ALL, 'data/order.xml', 'not its path'],
    ['escaped XML', ALL, '&lt;Order/&gt;', 'still quoted or escaped'],
    ['UTF-8 that was decoded as Latin-1', /^/, 'ï»¿', 'Pass the bytes'],
    ['a bare "&"', 'Ring', 'R & D', 'Write it as &amp;'],
    ['a bare "<"', 'Ring', 'a < b', 'in text, write &lt;'],
    ['a decimal comma', '12.50', '12,50', 'write a point, not a decimal comma'],
    ['a local date', '2024-03-01', '01.03.2024', 'write year, month and day, with hyphens'],
    ['a space that cannot be seen', '>2<', '>\xA02<', '"\\u00a02" is not a valid'],
    ['the wrong case of an element', /customer/g, 'Customer', 'Did you mean "customer"?'],
    ['the wrong case of an attribute', 'currency', 'Currency', 'Did you mean "currency"?'],
    ['the wrong case of a type', 'Pickup', 'pickup', 'Did you mean "Pickup"?'],
    ['the wrong case of a value', 'EUR', 'eur', 'Did you mean "EUR"?'],
    [
      'no namespace',
      ' xmlns="urn:example:shop"',
      '',
      'the root element "Order" is in no namespace, but must be in the namespace "urn:example:shop"',
    ],
    ['a wrong namespace for xsi', 'Schema-instance', 'Schema', 'Its attribute "type" is in the namespace'],
  ])('%s', oneIssue(order));

  test('an error message is not taken for a path, nor a word for a date without a time', () => {
    expect(order.module.validateXml('Error: not found')[0].message).not.toContain('path');
    const issuesFor = (text) => library.module.validateXml(library.xml.replace('2024-01-01T09:00:00Z', text));
    expect(issuesFor('2024-01-01')[0].message).toContain('the time is missing');
    expect(issuesFor('soon')[0].message).toContain('expected the form');
  });
});

describe('one fault gives one issue', () => {
  test.each([
    [
      'a missing element',
      /<customer>.*/,
      '',
      '/Order/email element "email" is not expected here: expected "customer"',
    ],
    [
      'a missing last element',
      /<price.*?price>/,
      '',
      '/Order/line[1] "line" is incomplete: expected "price"',
    ],
    ['a repeated element', /<customer>.*/, '$&$&', '/Order/customer[2] element "customer" occurs too often'],
    ['swapped elements', /(<customer>.*)\s*(<email>.*)/, '$2$1', 'expected "customer"'],
    ['an element that comes late', /(<customer>.*)([^]*)(<\/Order>)/, '$2$1$3', 'expected "customer"'],
    ['an element that comes early', /(<line>[^]*)(<note>.*)/, '$2$1', 'expected "line"'],
    ['both alternatives', /<email>.*/, '$&<phone/>', 'It is an alternative to "email"'],
    ['a missing wrapper', /<line>[^]*<\/line>/, '<sku/>', 'It may belong inside "line"'],
    ['an empty prefix in xsi:type', '"Pickup', '":Pickup', 'xsi:type ":Pickup" is not a QName'],
    ['an unknown xsi:type', 'Pickup', 'Drone', 'xsi:type "Drone" names no type that derives from Delivery'],
    [
      'children in no namespace',
      /<Order xmlns([^]*)<\/Order>/,
      '<p:Order xmlns:p$1</p:Order>',
      '/Order/customer element "customer" is in no namespace, but must be in the namespace "urn:example:shop"',
    ],
  ])('%s', oneIssue(order));

  test.each([
    [
      'an optional element that comes late',
      /(<tags>.*)\s*(<weight>.*)/,
      '$2$1',
      'Its place is before "weight"',
    ],
    ['a repeat in an all group', '<floor>', '<city/><floor>', 'element "city" occurs too often'],
    [
      'a misspelt element that has an ID and a key',
      /<disc( code="100".*)disc>/,
      '<disk$1disk>',
      'Did you mean "disc"?',
    ],
    ['a misspelt ID attribute', 'id="d1"', 'Id="d1"', 'Did you mean "id"?'],
    ['a misspelt key attribute', 'code="007"', 'cod="007"', 'Did you mean "code"?'],
    ['a missing key attribute', ' code="101"', '', 'the required attribute "code" is missing'],
  ])('%s', oneIssue(library));

  test('too few are counted', async () => {
    const { validateXml } = await loadRoot(
      sequence([element('a', 'xs:string', 'minOccurs="3" maxOccurs="3"')]),
    );
    expect(messagesOf(validateXml('<r><a/></r>'))).toEqual([
      '/r "r" is incomplete: expected "a", at least 3 times',
    ]);
  });
});

test('faults that have nothing to do with each other all come in one pass, each with its place', () => {
  const xml = library.xml
    .replace('<floor>', '<flor/><floor>')
    .replace('main d1', 'main d2')
    .replace('>2<', '>two<');
  expect(
    library.module.validateXml(xml).map(({ line, column, path }) => `${line}:${column} ${path}`),
  ).toEqual(['4:60 /library/address[1]/flor', '20:3 /library/fee[2]', '6:28 /library/book[1]/@see']);
});

test.each([
  [(root) => (root.customer = 1), '/Order/customer expected a string, but found the number 1'],
  [(root) => (root.placed = new Date()), '/Order/@placed expected a string, but found an instance of Date'],
  [
    (root) => (root.line = root.line[0]),
    '/Order in the field "line": expected an array, but found an instance of Line',
  ],
  [
    (root) => (root.line[0] = { sku: '1' }),
    '/Order/line[1] expected an instance of Line, but found a plain object',
  ],
  [
    (root) => (root.line[1].price.value = 1.5),
    '/Order/line[2]/price expected a Decimal, but found the number 1.5',
  ],
  [
    (root) => (root.delivery = root.line[0]),
    '/Order/delivery expected an instance of Delivery, but found an instance of Line',
  ],
  [(root) => (root.note = 'a\v'), '/Order/note "a\\u000b" has U+000B, a character that XML cannot hold'],
  [(root) => (root.id = '\uD800'), '/Order/@id "\\ud800" has U+D800, a character that XML cannot hold'],
])('validate() and writing catch %s', (spoil, message) => {
  const root = order.module.parseXml(order.xml);
  spoil(root);
  expect(messagesOf(root.validate())).toEqual([message]);
  expect(messagesOf(issuesOf(() => root.toXml()))).toEqual([message]);
  expect(messagesOf(issuesOf(() => root.toXml(lenient)))).toEqual([
    expect.stringContaining(message.replace(/^\S+ /, '')),
  ]);
});

test('a constructor refuses an unknown key at any depth', () => {
  expect(messagesOf(issuesOf(() => new order.module.Order({ line: [{ price: { valu: 1 } }] })))).toEqual([
    '/Order/line[1]/price/valu Price has no field "valu". Did you mean "value"?',
  ]);
});
