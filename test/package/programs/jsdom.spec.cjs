// A user's test under jest-environment-jsdom.
/* global test, expect, document */
const { readFileSync } = require('node:fs');
const { generate } = require('xsd-pastor');
const { xs } = require('xsd-pastor/runtime');
const { Order } = require('./generated');

const text = readFileSync('order.xml', 'utf8');

test('this is jsdom, without the two classes', () => {
  expect([typeof document, typeof TextEncoder, typeof TextDecoder]).toEqual([
    'object',
    'undefined',
    'undefined',
  ]);
});

test('strings and bytes are read and written', () => {
  const order = Order.fromXml(text);
  order.customer = 'Zoë 😀';
  expect(Order.fromXml(order.toXml()).customer).toBe('Zoë 😀');
  expect(Order.fromXml(order.toXml({ encoding: 'utf-8' })).customer).toBe('Zoë 😀');
  expect(xs.base64Binary.validate(xs.base64Binary.parse('AQI='))).toEqual([]);
});

test('classes are generated in memory', async () => {
  const { validateXml } = await generate({ schema: 'order.xsd', mode: 'eval' });
  expect(validateXml(readFileSync('order.xml'))).toEqual([]);
});
