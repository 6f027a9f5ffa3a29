import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { errorOf, folderWith, imported, importing, inNamespace, namesOf } from './support.js';
import { simpleType, XS, xsd } from '../support/xsd.js';

const foundIn = async (schema, options?) =>
  (await parseSchema(schema, options)).element('a').type.source.file;

describe('sources', () => {
  test.each([
    ['my types/é.xsd', 'my types/é.xsd'],
    ['my%20types/%C3%A9.xsd', 'my types/é.xsd'],
    ['c#/b.xsd', 'c#/b.xsd'],
    ['100%/b.xsd', '100%/b.xsd'],
    ['a%20b.xsd', 'a%20b.xsd'],
    ['.\\sub\\b.xsd', 'sub/b.xsd'],
    ['b.xsd#part', 'b.xsd'],
  ])('the location %s finds the file %s', async (location, file) => {
    const path = folderWith({ 'x #1%/a.xsd': importing(location), [`x #1%/${file}`]: imported });
    expect(await foundIn(path('x #1%/a.xsd'))).toBe(path(`x #1%/${file}`));
    expect(await foundIn(pathToFileURL(path('x #1%/a.xsd')))).toBe(path(`x #1%/${file}`));
  });

  test('a relative path gives relative paths in positions', async () => {
    const path = folderWith({ 'a.xsd': importing('b.xsd'), 'b.xsd': imported });
    expect(await foundIn(relative('', path('a.xsd')))).toBe(relative('', path('b.xsd')));
  });

  test('texts find each other by their URLs', async () => {
    const texts = [
      { text: importing('b.xsd'), url: 'memory:/a.xsd' },
      { text: imported, url: 'memory:/b.xsd' },
    ];
    const model = await parseSchema(texts);
    expect([model.files, model.warnings]).toEqual([[], []]);
  });

  test('a folder gives its schemas at any depth, and leaves chameleons to their includers', async () => {
    const path = folderWith({
      'a.xsd': inNamespace('urn:a', '<xs:include schemaLocation="parts/c.xsd"/>'),
      'parts/c.xsd': xsd(simpleType('C')),
      'parts/B.XSD': imported,
      'notes.txt': 'no schema',
      '.hidden/d.xsd': 'no schema',
    });
    const { types } = await parseSchema(path());
    expect(types.map(({ namespace, name }) => `${namespace} ${name}`).sort()).toEqual(['urn:a C', 'urn:b T']);
  });

  test('a source that is not there is an error that says why', async () => {
    const path = folderWith({ 'order.xsd': xsd(), 'empty/notes.txt': '' });
    expect((await errorOf(path('oder.xsd'))).message).toBe(
      `${path('oder.xsd')}  there is no such file. Did you mean "order.xsd"?`,
    );
    expect((await errorOf(path('empty'))).message).toContain('no .xsd file');
    expect((await errorOf(xsd())).message).toContain('as { text }');
    expect((await errorOf('http://127.0.0.1/a.xsd')).message).toContain('as new URL');
  });
});

describe('locations', () => {
  test.each([
    ['urn:where', 'urn:where'],
    [undefined, 'urn:b'],
    ['gone.xsd', 'urn:b'],
  ])('the location %s is found under the key %s', async (location, key) => {
    const file = folderWith({ 'b.xsd': imported })('b.xsd');
    expect(await foundIn({ text: importing(location) }, { locations: { [key]: file } })).toBe(file);
  });

  test('a file that is named there must exist', async () => {
    const file = folderWith()('b.xsd');
    expect((await errorOf({ text: importing('b') }, { locations: { b: file } })).issues).toMatchObject([
      { code: 'load', file },
    ]);
  });

  test('a location that names a prototype member is not in it', async () => {
    expect((await errorOf({ text: importing('constructor') }, { locations: {} })).message).toContain(
      'was not found',
    );
  });
});

describe('catalogs', () => {
  const catalog = (body) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;
  const withCatalog = (body) =>
    folderWith({
      'catalog.xml': catalog(body),
      'next.xml': catalog('<nextCatalog catalog="catalog.xml"/><uri name="std:/v1/b.xsd" uri="lib/b.xsd"/>'),
      'lib/b.xsd': imported,
      'outside.xsd': imported,
    });

  test.each([
    '<uri name="std:/v1/b.xsd" uri="lib/b.xsd"/>',
    '<system systemId="std:/v1/b.xsd" uri="lib/b.xsd"/>',
    '<uri name="urn:b" uri="lib/b.xsd"/>',
    '<public publicId="urn:b" uri="lib/b.xsd"/>',
    '<rewriteURI uriStartString="std:/" rewritePrefix="no/"/><rewriteURI uriStartString="std:/v1/" rewritePrefix="lib/"/>',
    '<rewriteSystem systemIdStartString="std:/v1/" rewritePrefix="lib/"/>',
    '<group xml:base="lib/"><uriSuffix uriSuffix="/b.xsd" uri="b.xsd"/></group>',
    '<delegateURI uriStartString="std:" catalog="next.xml"/>',
    '<nextCatalog catalog="gone.xml"/><nextCatalog catalog="next.xml"/>',
  ])('%s', async (entry) => {
    const path = withCatalog(entry);
    expect(await foundIn({ text: importing('std:/v1/b.xsd') }, { catalogs: [path('catalog.xml')] })).toBe(
      path('lib/b.xsd'),
    );
  });

  test('a location cannot climb out of a rewritten prefix, and a circle of catalogs ends', async () => {
    const path = withCatalog(
      '<rewriteURI uriStartString="std:/v1/" rewritePrefix="lib/"/><nextCatalog catalog="next.xml"/>',
    );
    const { issues } = await errorOf(
      { text: importing('std:/v1/%2e%2e/outside.xsd') },
      { catalogs: [path('catalog.xml')] },
    );
    expect(issues).toMatchObject([{ code: 'src-resolve' }]);
  });

  test('a catalog that is missing or wrong is an error', async () => {
    const path = withCatalog('<uri name="a"/>');
    const { message } = await errorOf(
      { text: xsd() },
      { catalogs: ['catalog.xml', 'gone.xml', 'outside.xsd'].map(path) },
    );
    expect(message).toMatch(/needs the attribute "uri"\n.*no such file\n.*expected <catalog>/);
  });
});

describe('WSDL', () => {
  const schema = (namespace, body) => `<xs:schema targetNamespace="${namespace}">${body}</xs:schema>`;
  const scope = `xmlns:xs="${XS}" xmlns:b="urn:b"`;
  const wsdl1 = (body) =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${scope}>${body}</definitions>`;
  const user = schema('urn:a', '\n<xs:element name="a" type="b:T"/>');

  test('1.1 gives its schemas and those of the documents it imports', async () => {
    const path = folderWith({
      'a.wsdl': wsdl1(
        `<import namespace="urn:w" location="b.wsdl"/><types>${user}${schema('urn:b', simpleType('T'))}</types><message name="m"/>`,
      ),
      'b.wsdl': wsdl1(
        `<import namespace="urn:v" location="a.wsdl"/><import namespace="urn:c" location="c.xsd"/>`,
      ),
      'c.xsd': inNamespace('urn:c', simpleType('C')),
    });
    const model = await parseSchema(path('a.wsdl'));
    expect(namesOf(model.types)).toEqual(['C', 'T']);
    expect(model.element('a', 'urn:a').source).toMatchObject({ file: path('a.wsdl'), line: 2 });
  });

  test('2.0 gives the schemas that its types import', async () => {
    const path = folderWith({
      'a.wsdl': `<description xmlns="http://www.w3.org/ns/wsdl" ${scope}><types><xs:import namespace="urn:b" schemaLocation="b.xsd"/></types></description>`,
      'b.xsd': imported,
    });
    expect(namesOf((await parseSchema(path('a.wsdl'))).types)).toEqual(['T']);
  });

  test('one without a schema is an error', async () => {
    expect((await errorOf({ text: wsdl1('') })).message).toContain('has no schema');
  });
});
