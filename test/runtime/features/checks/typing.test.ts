import { expect, test } from '@jest/globals';
import { project, typeErrors } from '../../../support/compile.js';
import { schemaOf } from '../../../support/xsd.js';

const schema = schemaOf(`
  <xs:simpleType name="Colour"><xs:restriction base="xs:string">
    <xs:enumeration value="red"/><xs:enumeration value="blue"/>
  </xs:restriction></xs:simpleType>
  <xs:complexType name="Pair" abstract="true"><xs:sequence>
    <xs:element name="name" type="Colour"/><xs:element name="value" type="xs:int"/>
  </xs:sequence></xs:complexType>
  <xs:element name="Doc"><xs:complexType><xs:sequence>
    <xs:element name="pair" type="Pair" maxOccurs="unbounded"/>
    <xs:element name="price" type="xs:decimal" minOccurs="0" nillable="true"/>
    <xs:element name="data" type="xs:hexBinary"/>
    <xs:sequence maxOccurs="unbounded">
      <xs:element name="key" type="xs:boolean"/><xs:element ref="Doc" minOccurs="0"/>
    </xs:sequence>
    <xs:choice maxOccurs="unbounded">
      <xs:element name="a" type="xs:int"/><xs:element name="b" type="Pair"/>
    </xs:choice>
  </xs:sequence><xs:attribute name="tags" type="xs:NMTOKENS"/></xs:complexType></xs:element>`);

const main = `
import { action, check, xs, type Decimal, type Facet } from 'xsd-pastor/runtime';
import { Colour, Doc, Pair } from './generated/index.js';

declare function exactly<T>(): <V>(value: V, ...same: [T, V] extends [V, T] ? [] : [never]) => void;
const maxLength = (limit: number): Facet<string> => ({ code: 'c', message: 'm', test: (v) => v.length <= limit });

Doc.fromXml('', { checks: [check(Colour, maxLength(3)), check(Doc, 'tags', maxLength(3))] });
check(Doc, { code: 'c', test: (doc) => doc.pair.length > 0, message: (doc) => doc.toXml() });
action(Colour, (v) => exactly<Colour>()(v));
action(Pair, (v) => exactly<Pair>()(v));
action({ attribute: 'a', type: xs.int }, (v) => exactly<number>()(v));
action(Doc, 'pair', (v) => exactly<Pair>()(v));
action(Doc, 'price', (v) => exactly<Decimal>()(v));
action(Doc, 'data', (v) => exactly<Uint8Array>()(v));
action(Doc, 'items.key', (v) => exactly<boolean>()(v));
action(Doc, 'items.doc', (v) => exactly<Doc>()(v));
action(Doc, 'items2.a', (v) => exactly<number>()(v));
action(Doc, 'items2.b', (v) => exactly<Pair>()(v));
action(Colour, () => 'red' as const);
// @ts-expect-error
action(Colour, () => 'green');
// @ts-expect-error
check(Doc, 'price', maxLength(3));
// @ts-expect-error
check(xs.int, maxLength(3));
// @ts-expect-error
action(Doc, 'prize', () => {});
// @ts-expect-error
action(Doc, 'validate', () => {});
// @ts-expect-error
action(Doc, 'items2', () => {});
// @ts-expect-error
action(Doc, async () => {});
`;

test('callbacks get the type of their target, and a wrong field or facet does not compile', async () => {
  expect(typeErrors(await project({ schema }, { 'main.ts': main }))).toEqual([]);
});
