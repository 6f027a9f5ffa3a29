import { expect, test } from '@jest/globals';
import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { generate } from 'xsd-pastor';
import { project, typeErrors } from '../../support/compile.js';
import { schemaOf } from '../../support/xsd.js';

const schema = schemaOf(`
  <xs:simpleType name="Size"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
  <xs:element name="Cart"><xs:complexType><xs:sequence>
    <xs:element name="line" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="size" type="Size"/><xs:element name="price" type="xs:decimal"/></xs:sequence>
      <xs:attribute name="sku" type="xs:NCName" use="required"/>
    </xs:complexType></xs:element>
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="a" type="Size"/><xs:element name="b" type="xs:date"/>
    </xs:choice>
  </xs:sequence></xs:complexType></xs:element>`);
const { Cart, Size } = await generate({ schema, mode: 'eval' });

const app = new Hono()
  .post('/cart', sValidator('json', Cart), (c) => c.text(c.req.valid('json').toXml({ declaration: false })))
  .post('/size', sValidator('json', Size), (c) => c.text(String(c.req.valid('json') + 1)));
const post = (path, body) =>
  app.request(path, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json' },
  });
const line = { sku: 'a', size: 1, price: '1.50' };

test('a handler gets an instance, from plain values or from the JSON form', async () => {
  const xml = '<Cart xmlns="urn:test"><line sku="a"><size>1</size><price>1.50</price></line></Cart>';
  expect(await (await post('/cart', { line: [line] })).text()).toBe(xml);
  expect(await (await post('/cart', Cart.fromXml(xml))).text()).toBe(xml);
});

test('a simple type validates a lone value', async () => {
  expect(await (await post('/size', 8)).text()).toBe('9');
  expect((await post('/size', 10)).status).toBe(400);
});

test.each([
  ['a facet', { line: [line, { ...line, size: 10 }] }, ['line', 1, 'size']],
  ['an attribute', { line: [{ ...line, sku: 'a b' }] }, ['line', 0, 'sku']],
  ['a missing attribute', { line: [{ size: 1, price: 1 }] }, ['line', 0, 'sku']],
  ['a missing last element', { line: [{ sku: 'a', size: 1 }] }, ['line', 0, 'price']],
  ['a missing first element', { line: [{ sku: 'a', price: 1 }] }, ['line', 0, 'size']],
  ['an empty list', { line: [] }, ['line']],
  ['a wrong kind', { line: [{ ...line, price: true }] }, ['line', 0, 'price']],
  ['an unknown key', { line: [{ ...line, colour: 1 }] }, ['line', 0, 'colour']],
  ['a tagged item', { line: [line], items: [{ name: 'b', value: 'today' }] }, ['items', 0, 'value']],
  ['no object', 'text', []],
])('the issue for %s has the keys that lead to it', async (_, body, path) => {
  const response = await post('/cart', body);
  expect([response.status, (await response.json()).error]).toEqual([
    400,
    [{ message: expect.any(String), path }],
  ]);
});

test('the types of the validated values are inferred', async () => {
  const main = `import { sValidator } from '@hono/standard-validator';
    import { Hono } from 'hono';
    import { Cart, Size } from './generated/index.js';
    new Hono()
      .post('/cart', sValidator('json', Cart), (c) => {
        const cart: Cart = c.req.valid('json');
        // @ts-expect-error
        c.req.valid('json').lines;
        return c.text(cart.toXml());
      })
      .post('/size', sValidator('json', Size), (c) => {
        // @ts-expect-error
        c.req.valid('json').length;
        return c.text(c.req.valid('json').toFixed());
      });`;
  expect(typeErrors(await project({ schema }, { 'main.ts': main }))).toEqual([]);
});
