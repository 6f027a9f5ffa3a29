import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { SignedXml } from 'xml-crypto';
import { sourceOf } from 'xsd-pastor/runtime';
import { fieldsOf, order, read, shop, UNTIDY } from './support.js';

const INCLUSIVE = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

/** Signs the element `spare`, and puts the signature in `more`. */
function sign(xml: string, algorithm: string): string {
  const signer = new SignedXml({
    privateKey,
    idAttribute: 'unit',
    canonicalizationAlgorithm: algorithm,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  });
  signer.addReference({
    xpath: "//*[local-name()='spare']",
    transforms: [algorithm],
    digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
  });
  signer.computeSignature(xml, { prefix: 'ds', location: { reference: "//*[local-name()='more']" } });
  return signer.getSignedXml();
}

function verifies(xml: string): boolean {
  const verifier = new SignedXml({ publicCert: publicKey, idAttribute: 'unit' });
  verifier.loadSignature(sourceOf(read(xml).more.any[0])!);
  return verifier.checkSignature(xml);
}

const SOURCE = order(
  '\n <title>a</title>\n <t:spare unit="s">\n  <price>+1.0</price>\n </t:spare>\n <more/>\n',
  ' xmlns:t="urn:test"',
);

test.each([INCLUSIVE, EXCLUSIVE])('a signature by %s survives edits outside its element', (algorithm) => {
  const root = read(sign(SOURCE, algorithm));
  root.title = null;
  root.line.push(new shop.Gift({ code: '{urn:new}x' }));
  expect(verifies(root.toXml())).toBe(true);
  expect(verifies(root.toXml({ preserve: false }))).toBe(false);
  root.spare.sku = 'inside';
  expect(verifies(root.toXml())).toBe(false);
});

test('signed elements can be passed on in a new document', () => {
  const { spare, more } = read(sign(SOURCE, EXCLUSIVE));
  const root = new shop.Order({ title: null, spare, more: { any: more.any } });
  expect(verifies(root.toXml({ indent: 4, prefixes: { o: 'urn:test' } }))).toBe(true);
});

describe('sourceOf', () => {
  const source = order("<note xmlns:q='urn:q' > a<!-- c --></note>", ' xmlns:p="urn:p" xmlns:q="urn:old"');
  const note = `<note xmlns="urn:test" xmlns:p="urn:p" xmlns:q='urn:q' > a<!-- c --></note>`;

  test('gives the text as it was read, with the namespaces in scope', () => {
    const root = read(source);
    root.note.content = [];
    expect(sourceOf(root.note)).toBe(note);
    expect(sourceOf(root)).toBe(source);
    expect(sourceOf(shop.parseXml(source))).toBeUndefined();
  });

  test('brings the DTD that the text needs', () => {
    expect(fieldsOf(shop.parseXml(sourceOf(read(UNTIDY))))).toEqual(fieldsOf(read(UNTIDY)));
  });

  test('its text is embedded as it is, in a field and in a wildcard', () => {
    const element = shop.Note.fromXml(note, { preserve: true });
    expect(new shop.Order({ note: element, more: { any: [element] } }).toXml({ declaration: false })).toBe(
      order(`${note}<more>${note}</more>`),
    );
  });
});
