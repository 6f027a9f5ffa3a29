import { expect, test } from '@jest/globals';
import { Decimal } from 'xsd-pastor/runtime';
import { roundTrip } from '../../support/documents.js';
import { lenient, library, order } from '../../support/samples.js';

const compact = ({ xml }) => xml.replace(/^.*\n/, '').replace(/>\s+</g, '><').trim();

test.each([
  ['12.50', '12,50', ({ line }) => line[0].price.value, undefined],
  ['"EUR"', '"Yen"', ({ line }) => line[0].price.currency, undefined],
  ['>2<', '>two<', ({ line }) => line[0].quantity, undefined],
  ['>2<', '>2.5<', ({ line }) => line[0].quantity, undefined],
  ['>2<', '>1000<', ({ line }) => line[0].quantity, 1000],
  ['926-AA', '92', ({ line }) => line[0].sku, '92'],
  ['12.50', '12<b/>.50', ({ line }) => line[1].price.value, Decimal.from('1200.00')],
  ['Ring twice', 'Ring <b>twice</b>', ({ note }) => note, undefined],
  ['<note>Ring twice</note>', '<note xsi:nil="true"/>', ({ note }) => note, undefined],
  ['</note>', '</note><note>again</note>', ({ note }) => note, 'Ring twice'],
  ['<note>', 'stray<unknown a="1">x</unknown><note b="2">', ({ note }) => note, 'Ring twice'],
  ['Pickup', 'Drone', ({ delivery }) => delivery.store, undefined],
  [/<line>.*<\/line>/, '', ({ line }) => line, []],
])(
  'with %s as %s, fields keep their types, nothing is lost, and validate() reports it',
  (from, to, field, expected) => {
    const { module } = order;
    const xml = compact(order).replace(from, to);
    const root = roundTrip(module, xml, lenient);
    expect(field(root)).toEqual(expected);
    const brief = (issues) => issues.map(({ code, path }) => [code, path]);
    expect(root.validate()).not.toEqual([]);
    expect(brief(root.validate())).toEqual(brief(module.validateXml(xml)));
  },
);

test('a value that is set takes the place of the one that could not be read', () => {
  const root = order.module.parseXml(order.xml.replace('>2<', '>two<'), lenient);
  expect(root.line[0].$xml.values.quantity.unread).toBe('two');
  root.line[0].quantity = 2;
  expect(root.toXml()).toBe(order.module.parseXml(order.xml).toXml());
});

test('stray text is kept the same, whatever the line ends and entities around it', () => {
  const xml = order.xml.replace('<email>', 'stray<email>');
  const withEntity = xml
    .replace('<Order', '<!DOCTYPE Order [<!ENTITY e "">]><Order')
    .replace('</Order>', '&e;</Order>');
  for (const form of [xml, xml.replaceAll('\n', '\r\n'), withEntity])
    expect(order.module.parseXml(form, lenient).$xml.extra).toEqual(['\n  stray']);
});

test('a space between two pieces of stray text is kept', () => {
  const root = library.module.parseXml(
    library.xml.replace('<name>', 'a<!----> <![CDATA[b]]><name>'),
    lenient,
  );
  expect(root.$xml.extra).toEqual(['\n  a b']);
});
