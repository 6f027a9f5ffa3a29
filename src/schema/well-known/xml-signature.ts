// XML Signature Syntax and Processing, sections 4 and 5. Version 1.1 put what it added in another namespace.
import {
  any,
  ANY_NUMBER,
  attribute,
  choice,
  complexType,
  element,
  FOREIGN,
  LAX,
  MIXED,
  named,
  ONE_OR_MORE,
  OPTIONAL,
  QUALIFIED,
  ref,
  REQUIRED,
  restriction,
  schema,
  sequence,
  valueType,
  type WellKnownSchema,
} from './markup.js';

const NAMESPACE = 'http://www.w3.org/2000/09/xmldsig#';

const ID = attribute('Id', 'xs:ID');
const ALGORITHM = attribute('Algorithm', 'xs:anyURI', REQUIRED);

const child = (name: string, occurs = ''): string => ref('element', `ds:${name}`, occurs);
const binary = (name: string, occurs = ''): string => element(name, 'xs:base64Binary', occurs);
const integer = (name: string, occurs = ''): string => element(name, 'ds:CryptoBinary', occurs);
const uri = (name: string, use = ''): string => attribute(name, 'xs:anyURI', use);

/** A global element and its type, which is named after it. */
function declare(name: string, content: string[], more = ''): string {
  return element(name, `ds:${name}Type`) + complexType(`${name}Type`, content, more);
}

function signature(): string[] {
  return [
    named('simpleType', 'CryptoBinary', restriction('xs:base64Binary')),
    declare('Signature', [
      sequence([
        child('SignedInfo'),
        child('SignatureValue'),
        child('KeyInfo', OPTIONAL),
        child('Object', ANY_NUMBER),
      ]),
      ID,
    ]),
    element('SignatureValue', 'ds:SignatureValueType'),
    valueType('SignatureValueType', 'xs:base64Binary', ID),
    declare('SignedInfo', [
      sequence([child('CanonicalizationMethod'), child('SignatureMethod'), child('Reference', ONE_OR_MORE)]),
      ID,
    ]),
    declare('CanonicalizationMethod', [sequence([any(ANY_NUMBER)]), ALGORITHM], MIXED),
    declare(
      'SignatureMethod',
      [
        sequence([
          element('HMACOutputLength', 'ds:HMACOutputLengthType', OPTIONAL),
          any(FOREIGN, ANY_NUMBER),
        ]),
        ALGORITHM,
      ],
      MIXED,
    ),
    named('simpleType', 'HMACOutputLengthType', restriction('xs:integer')),
  ];
}

function references(): string[] {
  return [
    declare('Reference', [
      sequence([child('Transforms', OPTIONAL), child('DigestMethod'), child('DigestValue')]),
      ID,
      uri('URI'),
      uri('Type'),
    ]),
    declare('Transforms', [sequence([child('Transform', ONE_OR_MORE)])]),
    declare(
      'Transform',
      [choice([any(FOREIGN, LAX), element('XPath', 'xs:string')], ANY_NUMBER), ALGORITHM],
      MIXED,
    ),
    declare('DigestMethod', [sequence([any(FOREIGN, LAX, ANY_NUMBER)]), ALGORITHM], MIXED),
    element('DigestValue', 'ds:DigestValueType'),
    named('simpleType', 'DigestValueType', restriction('xs:base64Binary')),
  ];
}

function keys(): string[] {
  const kinds = ['KeyName', 'KeyValue', 'RetrievalMethod', 'X509Data', 'PGPData', 'SPKIData', 'MgmtData'];
  return [
    declare(
      'KeyInfo',
      [choice([...kinds.map((kind) => child(kind)), any(FOREIGN, LAX)], ONE_OR_MORE), ID],
      MIXED,
    ),
    element('KeyName', 'xs:string'),
    element('MgmtData', 'xs:string'),
    declare('KeyValue', [choice([child('DSAKeyValue'), child('RSAKeyValue'), any(FOREIGN, LAX)])], MIXED),
    declare('DSAKeyValue', [
      sequence([
        sequence([integer('P'), integer('Q')], OPTIONAL),
        integer('G', OPTIONAL),
        integer('Y'),
        integer('J', OPTIONAL),
        sequence([integer('Seed'), integer('PgenCounter')], OPTIONAL),
      ]),
    ]),
    declare('RSAKeyValue', [sequence([integer('Modulus'), integer('Exponent')])]),
    declare('RetrievalMethod', [sequence([child('Transforms', OPTIONAL)]), uri('URI'), uri('Type')]),
  ];
}

function certificates(): string[] {
  const x509Item = choice([
    element('X509IssuerSerial', 'ds:X509IssuerSerialType'),
    binary('X509SKI'),
    element('X509SubjectName', 'xs:string'),
    binary('X509Certificate'),
    binary('X509CRL'),
    any(FOREIGN, LAX),
  ]);
  const extensions = any(FOREIGN, LAX, ANY_NUMBER);
  return [
    declare('X509Data', [sequence([x509Item], ONE_OR_MORE)]),
    complexType('X509IssuerSerialType', [
      sequence([element('X509IssuerName', 'xs:string'), element('X509SerialNumber', 'xs:integer')]),
    ]),
    declare('PGPData', [
      choice([
        sequence([binary('PGPKeyID'), binary('PGPKeyPacket', OPTIONAL), extensions]),
        sequence([binary('PGPKeyPacket'), extensions]),
      ]),
    ]),
    declare('SPKIData', [sequence([binary('SPKISexp'), any(FOREIGN, LAX, OPTIONAL)], ONE_OR_MORE)]),
  ];
}

function objects(): string[] {
  return [
    declare(
      'Object',
      [sequence([any(LAX)], ANY_NUMBER), ID, attribute('MimeType', 'xs:string'), uri('Encoding')],
      MIXED,
    ),
    declare('Manifest', [sequence([child('Reference', ONE_OR_MORE)]), ID]),
    declare('SignatureProperties', [sequence([child('SignatureProperty', ONE_OR_MORE)]), ID]),
    declare(
      'SignatureProperty',
      [choice([any(FOREIGN, LAX)], ONE_OR_MORE), uri('Target', REQUIRED), ID],
      MIXED,
    ),
  ];
}

export const XML_SIGNATURE: WellKnownSchema = {
  namespace: NAMESPACE,
  file: '<xmldsig-core-schema.xsd>',
  officialUrl:
    /^(www\.)?w3\.org\/(2000\/09\/xmldsig|TR\/(xmldsig-core[12]?|\d{4}\/(REC|NOTE)-xmldsig-core[12]?-\d{8})\/xmldsig-core-schema\.xsd)$/,
  text: () =>
    schema('ds', NAMESPACE, QUALIFIED, [signature(), references(), keys(), certificates(), objects()].flat()),
};
