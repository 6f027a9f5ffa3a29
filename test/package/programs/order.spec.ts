// A user's test in a CommonJS project. ts-jest checks its types, and those of the generated code.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { Decimal, XmlError } from 'xsd-pastor/runtime';
import { Line, Order, Pickup } from './generated';

const bytes = readFileSync(`${__dirname}/order.xml`);

test('reads, changes and writes an order', () => {
  const order = Order.fromXml(bytes);
  expect(order.delivery).toBeInstanceOf(Pickup);
  expect(order.line[0].price.value).toBeInstanceOf(Decimal);
  order.line.push(new Line({ sku: '100-ZZ', quantity: 1, price: { value: '0.10', currency: 'GBP' } }));
  expect(Order.fromXml(order.toXml())).toEqual(order);
});

test('rejects a bad order', () => {
  expect(() => Order.fromXml(bytes.toString().replace('926', '92'))).toThrow(XmlError);
});

test('generates in memory', async () => {
  const { validateXml } = await generate({ schema: `${__dirname}/order.xsd`, mode: 'eval' });
  expect(validateXml(bytes)).toEqual([]);
  expect(await generate({ schema: `${__dirname}/order.xsd`, mode: 'return', format: false })).toContain(
    'class Order',
  );
});
