import { generate } from 'xsd-pastor';
import { schemaOf } from '../../../support/xsd.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the classes are made as the tests run
export type Bound = any;

export const shop: Bound = await generate({
  mode: 'eval',
  schema: schemaOf(`
    <xs:element name="order">
      <xs:complexType>
        <xs:sequence>
          <xs:element name="title" type="xs:string" minOccurs="0" nillable="true"/>
          <xs:element name="count" type="xs:int" minOccurs="0" default="1"/>
          <xs:element name="kind" type="xs:QName" minOccurs="0"/>
          <xs:element name="tag" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
          <xs:element name="line" type="Line" minOccurs="0" maxOccurs="unbounded"/>
          <xs:element name="spare" type="Line" minOccurs="0"/>
          <xs:element ref="note" minOccurs="0"/>
          <xs:element name="more" minOccurs="0">
            <xs:complexType>
              <xs:sequence><xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
            </xs:complexType>
          </xs:element>
        </xs:sequence>
        <xs:attribute name="id" type="xs:string"/>
        <xs:attribute name="rush" type="xs:boolean"/>
      </xs:complexType>
    </xs:element>
    <xs:complexType name="Line">
      <xs:sequence>
        <xs:element name="sku" type="xs:string" minOccurs="0"/>
        <xs:element name="price" type="xs:decimal" minOccurs="0"/>
        <xs:element name="line" type="Line" minOccurs="0" maxOccurs="unbounded"/>
      </xs:sequence>
      <xs:attribute name="unit" type="xs:string"/>
      <xs:attribute name="code" type="xs:QName"/>
    </xs:complexType>
    <xs:complexType name="Gift">
      <xs:complexContent>
        <xs:extension base="Line"><xs:attribute name="to" type="xs:string"/></xs:extension>
      </xs:complexContent>
    </xs:complexType>
    <xs:element name="note">
      <xs:complexType mixed="true">
        <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element name="b" type="xs:string"/></xs:choice>
      </xs:complexType>
    </xs:element>`),
});

export const order = (content: string, attributes = '') =>
  `<order xmlns="urn:test"${attributes}>${content}</order>`;

export const read = (source: string | Uint8Array, options = {}) =>
  shop.parseXml(source, { preserve: true, ...options });

/** The fields, without what only tells how to write them. */
export const fieldsOf = (root: unknown) =>
  JSON.parse(JSON.stringify(root, (key, value) => (key === '$xml' ? undefined : value)));

/** A document with every kind of markup that writing afresh would lose. */
export const UNTIDY = `<?xml version='1.0'  standalone="yes"?>
<!-- head -->
<!DOCTYPE order [
  <!ENTITY who "Ann">
  <!ENTITY pair "<tag>x</tag><!-- inner --><tag>y</tag>">
  <!ATTLIST spare unit CDATA "kg">
]>
<?style href="a"?>
<order rush = '1'\r
       xmlns="urn:test" id="&who;&#65;" xmlns:p="urn:p"
       xmlns:i="http://www.w3.org/2001/XMLSchema-instance" >
  <title><![CDATA[a<b]]> &amp; <!-- c -->&who;</title >
  <count/>
  <kind> p:k </kind>

  <tag>a</tag> <!-- after a -->
  &pair;
  <tag>a</tag>
  <t:line xmlns:t="urn:test" xmlns:p="urn:other" code="p:c">
\t<t:sku>1</t:sku><?pi?>
\t<price>+01.50</price>
\t<line code='p:d'></line>
  </t:line>
  <line i:type="Gift" to="Bo"><line /></line>
  <spare/>
  <note>x]<!-- y -->]<b>z</b>&#13;\r\n<b/>></note>
  <more><u xmlns="" a="p:x"> <v/> </u><note>n</note></more>
</order>
<!-- tail -->
`;
