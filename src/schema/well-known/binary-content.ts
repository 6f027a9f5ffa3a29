// The two schemas that go with binary content in messages, as MTOM sends it.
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
  ref,
  REQUIRED,
  restriction,
  schema,
  sequence,
  valueType,
  type WellKnownSchema,
} from './markup.js';

const XMLMIME_NAMESPACE = 'http://www.w3.org/2005/05/xmlmime';
const XOP_NAMESPACE = 'http://www.w3.org/2004/08/xop/include';

/** Describing Media Content of Binary Data in XML. */
export const XMLMIME: WellKnownSchema = {
  namespace: XMLMIME_NAMESPACE,
  file: '<xmlmime.xsd>',
  officialUrl: /^(www\.)?w3\.org\/2005\/05\/xmlmime(\.xsd)?$/,
  text: () =>
    schema('xmime', XMLMIME_NAMESPACE, '', [
      // The shortest media type is like `a/b`.
      attributeWith('contentType', restriction('xs:string', facet('minLength', 3))),
      attribute('expectedContentTypes', 'xs:string'),
      ...['base64Binary', 'hexBinary'].map((name) =>
        valueType(name, `xs:${name}`, ref('attribute', 'xmime:contentType')),
      ),
    ]),
};

/** XML-binary Optimized Packaging. The wildcards are lax, since a receiver must ignore extensions that it does not know. */
export const XOP: WellKnownSchema = {
  namespace: XOP_NAMESPACE,
  file: '<xop-include.xsd>',
  officialUrl: /^(www\.)?w3\.org\/2004\/08\/xop\/include(\.xsd)?$/,
  text: () =>
    schema('xop', XOP_NAMESPACE, '', [
      element('Include', 'xop:Include'),
      complexType('Include', [
        sequence([any(FOREIGN, LAX, ANY_NUMBER)]),
        attribute('href', 'xs:anyURI', REQUIRED),
        anyAttribute(FOREIGN, LAX),
      ]),
    ]),
};
