// The envelopes of SOAP 1.1 (section 4) and SOAP 1.2 (Part 1, section 5).
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import {
  any,
  ANY_NUMBER,
  anyAttribute,
  attribute,
  attributeWith,
  complexType,
  element,
  enumeration,
  facet,
  FOREIGN,
  LAX,
  named,
  ONE_OR_MORE,
  OPTIONAL,
  QUALIFIED,
  ref,
  REQUIRED,
  restriction,
  schema,
  sequence,
  tag,
  valueType,
  type WellKnownSchema,
} from './markup.js';

const NAMESPACE_1_1 = 'http://schemas.xmlsoap.org/soap/envelope/';
const NAMESPACE_1_2 = 'http://www.w3.org/2003/05/soap-envelope';

const ANY_CHILDREN = sequence([any(LAX, ANY_NUMBER)]);
const FOREIGN_ATTRIBUTES = anyAttribute(FOREIGN, LAX);

/** In both versions, these four elements have types of the same names. */
function mainElements(prefix: string): string[] {
  return ['Envelope', 'Header', 'Body', 'Fault'].map((name) => element(name, `${prefix}:${name}`));
}

function textOf11(): string {
  const foreignChildren = any(FOREIGN, LAX, ANY_NUMBER);
  const fault = sequence([
    element('faultcode', 'xs:QName'),
    element('faultstring', 'xs:string'),
    element('faultactor', 'xs:anyURI', OPTIONAL),
    element('detail', 'soap:detail', OPTIONAL),
  ]);
  return schema('soap', NAMESPACE_1_1, '', [
    ...mainElements('soap'),
    complexType('Envelope', [
      sequence([ref('element', 'soap:Header', OPTIONAL), ref('element', 'soap:Body'), foreignChildren]),
      FOREIGN_ATTRIBUTES,
    ]),
    complexType('Header', [sequence([foreignChildren]), FOREIGN_ATTRIBUTES]),
    complexType('Body', [ANY_CHILDREN, anyAttribute(LAX)]),
    complexType('Fault', [fault], 'final="extension"'),
    complexType('detail', [ANY_CHILDREN, anyAttribute(LAX)]),
    attributeWith('mustUnderstand', restriction('xs:boolean', facet('pattern', '0|1'))),
    attribute('actor', 'xs:anyURI'),
    attribute('encodingStyle', 'soap:encodingStyle'),
    named('simpleType', 'encodingStyle', tag('list', 'itemType="xs:anyURI"')),
    named('attributeGroup', 'encodingStyle', ref('attribute', 'soap:encodingStyle')),
  ]);
}

function faultTypesOf12(): string[] {
  const codes = ['DataEncodingUnknown', 'MustUnderstand', 'Receiver', 'Sender', 'VersionMismatch'];
  const subcode = element('Subcode', 'env:subcode', OPTIONAL);
  const fault = sequence([
    element('Code', 'env:faultcode'),
    element('Reason', 'env:faultreason'),
    element('Node', 'xs:anyURI', OPTIONAL),
    element('Role', 'xs:anyURI', OPTIONAL),
    element('Detail', 'env:detail', OPTIONAL),
  ]);
  return [
    complexType('Fault', [fault], 'final="extension"'),
    complexType('faultcode', [sequence([element('Value', 'env:faultcodeEnum'), subcode])]),
    named(
      'simpleType',
      'faultcodeEnum',
      enumeration(
        'xs:QName',
        codes.map((code) => `env:${code}`),
      ),
    ),
    complexType('subcode', [sequence([element('Value', 'xs:QName'), subcode])]),
    complexType('faultreason', [sequence([element('Text', 'env:reasontext', ONE_OR_MORE)])]),
    valueType('reasontext', 'xs:string', ref('attribute', 'xml:lang', REQUIRED)),
    complexType('detail', [ANY_CHILDREN, FOREIGN_ATTRIBUTES]),
  ];
}

function textOf12(): string {
  const qname = attribute('qname', 'xs:QName', REQUIRED);
  return schema('env', NAMESPACE_1_2, QUALIFIED, [
    tag('import', `namespace="${XML_NAMESPACE}"`),
    ...mainElements('env'),
    complexType('Envelope', [
      sequence([ref('element', 'env:Header', OPTIONAL), ref('element', 'env:Body')]),
      FOREIGN_ATTRIBUTES,
    ]),
    complexType('Header', [ANY_CHILDREN, FOREIGN_ATTRIBUTES]),
    complexType('Body', [ANY_CHILDREN, FOREIGN_ATTRIBUTES]),
    ...faultTypesOf12(),
    attribute('mustUnderstand', 'xs:boolean', 'default="0"'),
    attribute('relay', 'xs:boolean', 'default="0"'),
    attribute('role', 'xs:anyURI'),
    attribute('encodingStyle', 'xs:anyURI'),
    element('NotUnderstood', 'env:NotUnderstoodType'),
    complexType('NotUnderstoodType', [qname]),
    element('Upgrade', 'env:UpgradeType'),
    complexType('UpgradeType', [
      sequence([element('SupportedEnvelope', 'env:SupportedEnvType', ONE_OR_MORE)]),
    ]),
    complexType('SupportedEnvType', [qname]),
  ]);
}

export const SOAP_1_1_ENVELOPE: WellKnownSchema = {
  namespace: NAMESPACE_1_1,
  file: '<soap-1.1-envelope.xsd>',
  officialUrl: /^schemas\.xmlsoap\.org\/soap\/envelope(\/[\d-]+\.xsd)?$/,
  text: textOf11,
};

export const SOAP_1_2_ENVELOPE: WellKnownSchema = {
  namespace: NAMESPACE_1_2,
  file: '<soap-1.2-envelope.xsd>',
  officialUrl: /^(www\.)?w3\.org\/2003\/05\/soap-envelope(\.xsd|\/soap-envelope\.xsd)?$/,
  text: textOf12,
};
