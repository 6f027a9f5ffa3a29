import { describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { any, complexType, derived, element, root, sequence, xsd } from '../support/xsd.js';
import { errorOf, folderWith, inNamespace, namesOf } from './support.js';

const XLINK = 'http://www.w3.org/1999/xlink';
const SIGNATURE = 'http://www.w3.org/2000/09/xmldsig#';
const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const XMLMIME = 'http://www.w3.org/2005/05/xmlmime';
const XOP = 'http://www.w3.org/2004/08/xop/include';
const cache = false;

const importOf = (namespace, location?) =>
  `<xs:import namespace="${namespace}" ${location ? `schemaLocation="${location}"` : ''}/>`;
const using = (namespace, body, location?) => ({
  text: xsd(importOf(namespace, location) + body, `xmlns:w="${namespace}"`),
});
const LINK = root('<xs:attribute ref="w:href"/>');

describe('built-in schemas', () => {
  test.each([XLINK, SIGNATURE, SOAP_11, SOAP_12, ENCODING, XMLMIME, XOP])(
    '%s is valid in both versions',
    async (namespace) => {
      for (const xsdVersion of ['1.0', '1.1']) {
        const model = await parseSchema(using(namespace, ''), { xsdVersion });
        expect(model.types[0].namespace).toBe(namespace);
        expect(model.warnings).toEqual([]);
      }
    },
  );

  const algorithm = (name) => `<w:${name} Algorithm="urn:a"/>`;
  const reference = `<w:Reference URI="">${algorithm('DigestMethod')}<w:DigestValue>AA==</w:DigestValue></w:Reference>`;
  const signedInfo = `<w:SignedInfo>${algorithm('CanonicalizationMethod')}${algorithm('SignatureMethod')}${reference}</w:SignedInfo>`;
  const fault12 =
    '<w:Code><w:Value>w:Sender</w:Value></w:Code><w:Reason><w:Text xml:lang="en">No</w:Text></w:Reason>';

  test.each([
    [XLINK, element('r', 'w:extended'), '<r NS w:type="extended" w:role="urn:r"/>', ['"extended"', '"arc"']],
    [
      SIGNATURE,
      '',
      `<w:Signature NS>${signedInfo}<w:SignatureValue>AA==</w:SignatureValue></w:Signature>`,
      [reference, ''],
    ],
    [
      SOAP_11,
      '',
      '<w:Envelope NS><w:Body><w:Fault><faultcode>w:Client</faultcode><faultstring/></w:Fault></w:Body></w:Envelope>',
      ['<faultstring/>', ''],
    ],
    [
      SOAP_12,
      '',
      `<w:Envelope NS><w:Body><w:Fault>${fault12}</w:Fault></w:Body></w:Envelope>`,
      ['w:Sender', 'w:Client'],
    ],
    [ENCODING, '', '<w:Array NS w:arrayType="w:int[1]"><w:int id="a">7</w:int></w:Array>', ['>7<', '>x<']],
    [XMLMIME, element('r', 'w:hexBinary'), '<r NS w:contentType="a/b">0F</r>', ['a/b', 'a']],
    [XOP, '', '<w:Include NS href="cid:a"/>', [' href="cid:a"', '']],
  ])('%s reads, writes and refuses documents', async (namespace, body, document, [right, wrong]) => {
    const { parseXml, validateXml } = await generate({ schema: using(namespace, body), mode: 'eval' });
    const xml = document.replace('NS', `xmlns:w="${namespace}"`);
    expect(validateXml(parseXml(xml).toXml())).toEqual([]);
    expect(validateXml(xml.replace(right, wrong))).toHaveLength(1);
  });

  test.each([
    [XLINK, 'https://www.w3.org/1999/xlink.xsd', 'simple'],
    [XLINK, 'http://www.w3.org/XML/2008/06/xlink.xsd', 'simple'],
    [SIGNATURE, 'http://www.w3.org/TR/xmldsig-core/xmldsig-core-schema.xsd', 'KeyInfoType'],
    [SIGNATURE, 'https://www.w3.org/TR/xmldsig-core1/xmldsig-core-schema.xsd', 'KeyInfoType'],
    [SIGNATURE, 'http://www.w3.org/TR/2002/REC-xmldsig-core-20020212/xmldsig-core-schema.xsd', 'KeyInfoType'],
    [
      SIGNATURE,
      'https://www.w3.org/TR/2008/REC-xmldsig-core-20080610/xmldsig-core-schema.xsd',
      'KeyInfoType',
    ],
    [SIGNATURE, SIGNATURE, 'KeyInfoType'],
    [SOAP_11, SOAP_11, 'Fault'],
    [SOAP_12, `${SOAP_12}/`, 'Fault'],
    [ENCODING, 'https://schemas.xmlsoap.org/soap/encoding', 'Array'],
    [XMLMIME, XMLMIME, 'base64Binary'],
    [XOP, XOP, 'Include'],
  ])('%s stands in for %s', async (namespace, location, type) => {
    const model = await parseSchema(using(namespace, element('a', `w:${type}`), location), { cache });
    expect(model.element('a').type).toMatchObject({ namespace, name: type });
    expect(model.warnings).toEqual([]);
  });

  test('one stands in for an include of its official URL', async () => {
    const text = inNamespace(XLINK, `<xs:include schemaLocation="${XLINK}.xsd"/>${element('a', 'simple')}`);
    expect((await parseSchema({ text }, { cache })).element('a').type.name).toBe('simple');
  });

  test('an array of the SOAP encoding can be restricted, and with lenient needs no import', async () => {
    const list = derived('restriction', 'List', 'w:Array', '<xs:attribute ref="w:arrayType"/>');
    const text = xsd(list, `xmlns:w="${ENCODING}"`);
    expect((await errorOf({ text })).message).toContain(`Add <xs:import namespace="${ENCODING}"/>`);
    expect((await parseSchema({ text }, { lenient: true })).type('List').base.name).toBe('Array');
  });
});

describe('they are the last resort', () => {
  const own = inNamespace(XLINK, '<xs:attribute name="href"/>');

  test('after a source, a location and a catalog', async () => {
    const path = folderWith({
      'own.xsd': own,
      'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="${XLINK}" uri="own.xsd"/></catalog>`,
    });
    const schema = using(XLINK, LINK, `${XLINK}.xsd`);
    for (const [input, options] of [
      [[schema, path('own.xsd')]],
      [schema, { locations: { [XLINK]: path('own.xsd') } }],
      [schema, { catalogs: [path('catalog.xml')] }],
    ]) {
      expect(namesOf((await parseSchema(input, { cache, ...options })).attributes)).toEqual(['href']);
    }
  });

  test.each([
    'http://www.loc.gov/standards/xlink/xlink.xsd',
    'xlink.xsd',
    'http://www.w3.org.example/1999/xlink.xsd',
  ])('and do not stand in for %s, which may be another schema', async (location) => {
    const { issues } = await errorOf([using(XLINK, LINK, location), using(XLINK, '')], { cache });
    expect(issues.map(({ message }) => message).join()).toContain(location);
  });

  test('an import that nothing uses changes no generated code', async () => {
    const body = complexType('Array') + root(sequence([any('processContents="lax"')]));
    const codeOf = (schema) => generate({ schema, mode: 'return' });
    expect(await codeOf(using(ENCODING, body))).toBe(await codeOf({ text: xsd(body) }));
  });

  test('a strict wildcard that would need one is told how to load it', async () => {
    const schema = using(SIGNATURE, root(sequence([any(`namespace="${SIGNATURE}"`)])));
    expect((await parseSchema(schema)).warnings).toMatchObject([
      { message: expect.stringContaining('add a source') },
    ]);
    expect((await parseSchema([schema, using(SIGNATURE, '')])).element('Signature')).toBeDefined();
  });
});
