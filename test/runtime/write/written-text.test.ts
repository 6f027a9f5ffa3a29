import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { QName, XmlElement } from 'xsd-pastor/runtime';
import { joined, runs } from '../../support/arbitraries.js';
import { loadRoot } from '../../support/documents.js';
import { element, MANY, sequence } from '../../support/xsd.js';

const module = await loadRoot(
  `${sequence([element('s', 'xs:string', 'minOccurs="0"'), element('i', 'xs:int', 'minOccurs="0"'), element('q', 'xs:QName', 'minOccurs="0"'), element('free', 'xs:anyType', 'minOccurs="0"'), `<xs:any namespace="##other" processContents="skip" ${MANY}/>`])}
  <xs:attribute name="a" type="xs:string"/><xs:anyAttribute processContents="skip"/>`,
);

const PIECES = [
  ...`x " ' < > & ]]> <!-- --> ?> &amp; } { : $& \t \n \r \x85 \u2028 \0 \uD800 😀`.split(' '),
  ' ',
  '<evil/>',
  '" evil="',
  '/><evil',
];
const texts = joined(fc.constantFrom(...PIECES), 3).map((text) => `x${text}x`);
const tree = (init) => ({ any: [new XmlElement({ name: '{urn:o}e', ...init })] });

/** Every place where a user's text can go, and how many elements and attributes the document then has. */
const PLACES = {
  'an element': [(s) => ({ s }), 2, 0],
  'an attribute': [(a) => ({ a }), 1, 1],
  'a wildcard attribute': [(text) => ({ anyAttributes: { k: text } }), 1, 1],
  "a wildcard attribute's name": [(text) => ({ anyAttributes: { [text]: '' } }), 1, 1],
  "a wildcard attribute's namespace": [(text) => ({ anyAttributes: { [`{${text}}k`]: '' } }), 1, 1],
  'an anyType': [(free) => ({ free }), 2, 0],
  "a tree's text": [(text) => tree({ children: [text] }), 2, 0],
  "a tree's attribute": [(text) => tree({ attributes: { k: text } }), 2, 1],
  "a tree's name": [(text) => tree({ name: new QName('urn:o', text) }), 2, 0],
  "a tree's namespace": [(text) => tree({ name: new QName(text, 'e') }), 2, 0],
  "a QName's namespace": [(text) => ({ q: new QName(text, 'e') }), 2, 0],
  '$xml.attributes': [(text) => ({ $xml: { attributes: { k: text } } }), 1, 1],
  '$xml.extra': [(text) => ({ $xml: { extra: [text] } }), 1, 0],
  '$xml.unread': [(text) => ({ $xml: { values: { i: { unread: text } } } }), 2, 0],
  'a namespace in $xml': [(text) => ({ $xml: { namespaces: { p: text } } }), 1, 0],
  'a prefix in $xml': [(text) => tree({ $xml: { namespaces: { [text]: 'urn:o' }, prefix: text } }), 2, 0],
  '$xml.type': [(text) => tree({ $xml: { type: `{${text}}t` } }), 2, 1],
};

/** What another parser finds in a document. */
function found(xml: string) {
  const result = { elements: 0, attributes: 0, strings: [] };
  const parser = new SaxesParser({ xmlns: true });
  parser.on('text', (text) => result.strings.push(text));
  parser.on('cdata', (text) => result.strings.push(text));
  parser.on('opentag', ({ local, attributes }) => {
    const all = Object.values(attributes);
    result.elements++;
    result.attributes += all.filter(({ name }) => !name.startsWith('xmlns')).length;
    result.strings.push(local, ...all.flatMap((each) => [each.local, each.value]));
  });
  parser.write(xml).close();
  return result;
}

function written(make, options) {
  try {
    return make().toXml({ lenient: true, ...options });
  } catch (error) {
    if (error.name !== 'XmlError' && !/QName/.test(error.message)) throw error;
    return undefined;
  }
}

test.each(Object.keys(PLACES))('text in %s stays that text, or is refused', (place) => {
  const [initOf, elements, attributes] = PLACES[place];
  const check = (text, xml) =>
    expect(found(xml)).toEqual({ elements, attributes, strings: expect.arrayContaining([text]) });
  const rootOf = (text) => () => new module.R(initOf(text));
  const preserved = (text) => () =>
    Object.assign(
      module.parseXml("<r a='old'><s><![CDATA[old]]></s></r>", { preserve: true }),
      { a: undefined, s: undefined },
      rootOf(text)(),
    );
  check('plain', written(rootOf('plain'), {}));
  const property = fc.property(texts, fc.constantFrom(rootOf, preserved), (text, way) => {
    const xml = written(way(text), {});
    if (xml !== undefined) check(text, xml);
  });
  fc.assert(property, runs(100));
});

test('options, prefixes and entities add no markup', () => {
  const property = fc.property(texts, (text) => {
    const plain = () => new module.R({});
    const entity = (own) => () =>
      new module.R({ $xml: { entities: { e: { systemId: 's', notation: 'n', ...own } } } });
    for (const [xml, elements, attributes] of [
      [written(plain, { schemaLocation: text }), 1, 1],
      [written(plain, { prefixes: { [text]: 'urn:p' } }), 1, 0],
      [written(() => new module.R({ q: new QName('urn:q', 'e', text) }), {}), 2, 0],
      [written(() => new module.R({ $xml: { version: text } }), {}), 1, 0],
      ...['systemId', 'publicId', 'notation'].map((key) => [written(entity({ [key]: text }), {}), 1, 0]),
    ]) {
      if (xml !== undefined) expect(found(xml)).toMatchObject({ elements, attributes });
    }
  });
  fc.assert(property, runs(100));
  expect(() => new module.R({}).toXml({ indent: '<evil/>' })).toThrow('indent must be');
});
