// Hands objects of the ES module copy to the CommonJS copy, and the other way round.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const esm = { ...(await import('xsd-pastor')), ...(await import('xsd-pastor/runtime')) };
const cjs = { ...require('xsd-pastor'), ...require('xsd-pastor/runtime') };
assert.notEqual(esm.Decimal, cjs.Decimal);

const schemaOf = (body) => ({
  text: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`,
});
const box = schemaOf(`<xs:element name="box"><xs:complexType>
  <xs:sequence><xs:any processContents="lax" minOccurs="0"/></xs:sequence>
  <xs:attribute name="kind" type="xs:QName"/>
</xs:complexType></xs:element>`);

for (const [own, other] of [
  [esm, cjs],
  [cjs, esm],
]) {
  const model = await other.parseSchema('order.xsd');
  const { Order, Price } = await own.generate({ model, mode: 'eval' });
  const order = Order.fromXml(readFileSync('order.xml'));
  const { price } = order.line[0];
  assert(order instanceof other.XmlObject);
  assert(price.value instanceof other.Decimal);
  assert(!(price instanceof other.Decimal));
  price.value = other.Decimal.from('0.25').add(price.value);
  assert.match(order.toXml(), />12\.75</);
  assert.deepEqual(new Price({ value: other.Decimal.from('1.0'), currency: 'EUR' }).validate(), []);
  assert.equal(other.idsOf(order).get('a1'), order);
  assert.throws(() => Order.fromXml('<Order/>'), other.XmlError);

  let streamed = '';
  for await (const chunk of other.writeXmlStream(order)) streamed += chunk;
  assert.equal(streamed, order.toXml());

  const { Box } = await own.generate({ schema: box, mode: 'eval' });
  const any = new other.XmlElement({ name: new other.QName('urn:other', 'note'), children: ['text'] });
  const read = Box.fromXml(new Box({ kind: new other.QName('urn:kinds', 'big'), any }).toXml());
  assert(read.kind instanceof other.QName);
  assert(read.kind.equals(new other.QName('urn:kinds', 'big')));
  assert(read.any instanceof other.XmlElement && read.any instanceof other.XmlObject);
  assert.equal(read.any.text, 'text');

  class Base extends other.XmlObject {}
  const based = await own.generate({ schema: 'order.xsd', mode: 'eval', baseClass: Base });
  const derived = based.Order.fromXml(readFileSync('order.xml'));
  assert(derived instanceof Base);
  assert.match(derived.toXml(), />12\.50</);

  await assert.rejects(own.parseSchema('missing.xsd'), other.SchemaError);
  await assert.rejects(own.generate({}), other.GenerateError);
  console.log('ok');
}
