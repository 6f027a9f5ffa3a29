// The encoding of SOAP 1.1 (section 5), which WSDL documents in the style rpc/encoded build on.
import {
  any,
  ANY_NUMBER,
  anyAttribute,
  attribute,
  attributeWith,
  complexType,
  element,
  facet,
  FOREIGN,
  LAX,
  named,
  OPTIONAL,
  ref,
  restriction,
  schema,
  sequence,
  tag,
  valueType,
  type WellKnownSchema,
} from './markup.js';

const NAMESPACE = 'http://schemas.xmlsoap.org/soap/encoding/';

/** The built-in types of XSD 1.0. Each has an element and a type here, which add `id` and `href` to its value. */
const SIMPLE_TYPES = `string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES
  QName NOTATION anyURI boolean base64Binary hexBinary float double decimal integer nonPositiveInteger negativeInteger
  nonNegativeInteger positiveInteger long int short byte unsignedLong unsignedInt unsignedShort unsignedByte
  duration dateTime date time gYear gYearMonth gMonth gMonthDay gDay`;

const COMMON_ATTRIBUTES = ref('attributeGroup', 'soapenc:commonAttributes');

function simpleValue(name: string): string {
  // A schema may not use xs:NOTATION itself.
  const base = name === 'NOTATION' ? 'QName' : name;
  return element(name, `soapenc:${name}`) + valueType(name, `xs:${base}`, COMMON_ATTRIBUTES);
}

function compoundValue(name: string, ...attributes: string[]): string[] {
  return [
    element(name, `soapenc:${name}`),
    named('group', name, sequence([any(LAX, ANY_NUMBER)])),
    complexType(name, [ref('group', `soapenc:${name}`, OPTIONAL), ...attributes, COMMON_ATTRIBUTES]),
  ];
}

function text(): string {
  return schema('soapenc', NAMESPACE, '', [
    attributeWith('root', restriction('xs:boolean', facet('pattern', '0|1'))),
    named(
      'attributeGroup',
      'commonAttributes',
      attribute('id', 'xs:ID'),
      attribute('href', 'xs:anyURI'),
      anyAttribute(FOREIGN, LAX),
    ),
    named('simpleType', 'arrayCoordinate', restriction('xs:string')),
    attribute('arrayType', 'xs:string'),
    attribute('offset', 'soapenc:arrayCoordinate'),
    attribute('position', 'soapenc:arrayCoordinate'),
    named(
      'attributeGroup',
      'arrayAttributes',
      ref('attribute', 'soapenc:arrayType'),
      ref('attribute', 'soapenc:offset'),
    ),
    named('attributeGroup', 'arrayMemberAttributes', ref('attribute', 'soapenc:position')),
    ...compoundValue('Array', ref('attributeGroup', 'soapenc:arrayAttributes')),
    ...compoundValue('Struct'),
    named('simpleType', 'base64', restriction('xs:base64Binary')),
    ...SIMPLE_TYPES.split(/\s+/).map(simpleValue),
    tag('element', 'name="anyType"'),
  ]);
}

export const SOAP_ENCODING: WellKnownSchema = {
  namespace: NAMESPACE,
  file: '<soap-encoding.xsd>',
  officialUrl: /^schemas\.xmlsoap\.org\/soap\/encoding$/,
  text,
};
