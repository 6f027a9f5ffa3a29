import { describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { any, element, particle, root, sequence, simpleType, xsd } from '../support/xsd.js';
import { errorOf, folderWith, imported, importing, inNamespace, namesOf } from './support.js';

const cache = false;
const URL_OF_B = 'http://schemas.example/b/1.0/b.xsd';
const include = (location) => `<xs:include schemaLocation="${location}"/>\n`;
const catalog = (entries) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const fileOfT = (model) => model.type('T').source.file;

describe('a missing file', () => {
  test('has one issue, which says where it is named, however many need it', async () => {
    const uses = Array.from({ length: 120 }, (_, i) => element(`e${i}`, `T${i % 60}`)).join('');
    const path = folderWith({
      'a.xsd': xsd(include('cats.xsd') + include('dogs.xsd') + include('sub/c.xsd') + uses),
      'sub/c.xsd': xsd(include('../cats.xsd')),
    });
    expect((await errorOf(path('a.xsd'))).issues).toMatchObject([
      {
        code: 'src-resolve',
        line: 5,
        message: expect.stringMatching(/"T0" and 59 other names.*cats\.xsd.*a\.xsd:2:1$/),
      },
      { code: 'src-resolve', line: 5, message: expect.stringContaining('dogs.xsd') },
    ]);
    expect((await parseSchema(path('sub'))).warnings).toHaveLength(1);
  });

  test('is not blamed for a name in another namespace', async () => {
    const { issues } = await errorOf({ text: importing('b.xsd').replace('b:T', 'xs:strin') });
    expect(issues).toMatchObject([{ message: expect.stringContaining('Did you mean "xs:string"') }]);
  });

  test('fails a run that has nothing to generate without it', async () => {
    const [remote, local] = [URL_OF_B, 'b.xsd'].map((location) => ({ text: xsd(include(location)) }));
    await expect(generate({ schema: remote, cache, mode: 'eval' })).rejects.toThrow(
      /nothing to generate.*--allow-remote/,
    );
    await expect(generate({ model: await parseSchema(local), mode: 'return' })).rejects.toThrow(
      /nothing to generate.*b\.xsd/,
    );
    await expect(generate({ schema: local, mode: 'eval' })).resolves.toHaveProperty('parseXml');
    await expect(generate({ schema: { text: xsd() }, mode: 'return' })).resolves.toContain('parseXml');
  });
});

describe('a prefix in locations', () => {
  const path = folderWith({
    'all/b/1.0/b.xsd': imported,
    'one/b.xsd': imported,
    'one/b c.xsd': imported,
    'b.xsd': imported,
  });

  test.each([
    [URL_OF_B, { 'http://schemas.example/': 'all/' }, 'all/b/1.0/b.xsd'],
    [URL_OF_B, { 'http://schemas.example': 'all' }, 'all/b/1.0/b.xsd'],
    [URL_OF_B, { 'http://schemas.example/': 'all', 'http://schemas.example/b/1.0/': 'one' }, 'one/b.xsd'],
    [URL_OF_B, { 'http://schemas.example/': 'all', 'http://schemas.example/b/': 'one' }, 'all/b/1.0/b.xsd'],
    [URL_OF_B, { 'http://schemas.example/': 'all', [URL_OF_B]: 'b.xsd' }, 'b.xsd'],
    ['http://schemas.example/b%20c.xsd?v=1', { 'http://schemas.example/': 'one' }, 'one/b c.xsd'],
    ['urn:vendor:b.xsd', { 'urn:vendor:': 'one' }, 'one/b.xsd'],
    ['../common/b.xsd', { '../common/': 'one' }, 'one/b.xsd'],
  ])('finds %s through %j', async (location, entries, file) => {
    const locations = Object.fromEntries(Object.entries(entries).map(([key, to]) => [key, path(to)]));
    const model = await parseSchema({ text: importing(location) }, { cache, locations });
    expect([fileOfT(model), model.warnings]).toEqual([path(file), []]);
  });

  test.each([
    'urn:vendor:../b.xsd',
    'urn:vendor:%2e%2e/b.xsd',
    'urn:vendor:..%2fb.xsd',
    'urn:vendor:..\\b.xsd',
  ])('does not let %s out of its folder', async (location) => {
    const error = await errorOf({ text: importing(location) }, { locations: { 'urn:vendor:': path('one') } });
    expect(error.issues).toMatchObject([{ code: 'src-resolve' }]);
  });

  test('is named when its folder lacks the file', async () => {
    const error = await errorOf(
      { text: importing(URL_OF_B) },
      { cache, locations: { 'http://schemas.example/': path('one') } },
    );
    expect(error.message).toContain(`${path('one/b/1.0/b.xsd')}, which is not there`);
  });

  test('an entry that matched nothing gets a warning, or a note in the error', async () => {
    const locations = { 'urn:bb': path('b.xsd'), 'http://schemas.ex': path('all') };
    const { warnings } = await parseSchema({ text: xsd() }, { locations });
    expect(warnings.map(({ message }) => /"(.*)"/.exec(message)[1])).toEqual(Object.keys(locations));
    expect((await errorOf({ text: importing(URL_OF_B) }, { cache, locations })).message).toContain(
      '"urn:bb" and "http://schemas.ex" matched nothing',
    );
  });
});

describe('a catalog’s rewrite that leads nowhere', () => {
  const rewrite = '<rewriteURI uriStartString="http://schemas.example/" rewritePrefix="gone/"/>';
  const folder = (more) =>
    folderWith({
      'catalog.xml': catalog(rewrite + more),
      'next.xml': catalog(`<uri name="${URL_OF_B}" uri="b.xsd"/>`),
      'a.xsd': importing(URL_OF_B),
      'b.xsd': imported,
    });

  test.each([
    '<uriSuffix uriSuffix="/b.xsd" uri="b.xsd"/>',
    '<rewriteSystem systemIdStartString="http://schemas.example/b/1.0/" rewritePrefix="./"/>',
    '<nextCatalog catalog="next.xml"/>',
    '<uri name="urn:b" uri="b.xsd"/>',
  ])('does not hide %s', async (entry) => {
    const path = folder(entry);
    expect(fileOfT(await parseSchema(path('a.xsd'), { cache, catalogs: [path('catalog.xml')] }))).toBe(
      path('b.xsd'),
    );
  });

  test.each(['', `<uri name="${URL_OF_B}" uri="gone/b/1.0/b.xsd"/>`])(
    'is explained in full (case %#)',
    async (entry) => {
      const path = folder(entry);
      const { issues } = await errorOf(path('a.xsd'), { cache, catalogs: [path('catalog.xml')] });
      expect(issues).toHaveLength(1);
      for (const part of [path('catalog.xml'), URL_OF_B, path('a.xsd'), path('gone/b/1.0/b.xsd')])
        expect(issues[0].message).toContain(part);
    },
  );
});

const wsdl = (schemas, more = '') =>
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${more}><types>${schemas}</types></definitions>`;

describe('xml:base', () => {
  const based = (outer, inner = '') =>
    importing('b.xsd')
      .replace('<xs:schema ', `<xs:schema xml:base="${outer}" `)
      .replace('<xs:import ', `<xs:import xml:base="${inner}" `);

  test.each([
    ['on the schema', based('x/'), 'x/b.xsd'],
    ['that names a file', based('x/y/a.xsd'), 'x/y/b.xsd'],
    ['on both the schema and the import', based('x/', 'y/'), 'x/y/b.xsd'],
    ['that climbs', based('x/y/', '..'), 'x/b.xsd'],
    ['around a schema in WSDL', wsdl(based('y/'), 'xml:base="x/"'), 'x/y/b.xsd'],
    ['that leads nowhere', based('gone/'), 'b.xsd'],
    ['that is where the schema was published', based('http://schemas.example/'), 'b.xsd'],
  ])('%s', async (_, text, file) => {
    const path = folderWith({ 'a.xsd': text, 'b.xsd': imported, 'x/b.xsd': imported, 'x/y/b.xsd': imported });
    expect(fileOfT(await parseSchema(path('a.xsd'), { cache }))).toBe(path(file));
  });

  test('does not lead a remote schema to a local file', async () => {
    const text = based(`file://${folderWith({ 'b.xsd': imported })()}/`);
    expect((await errorOf({ text, url: 'http://schemas.example/a.xsd' }, { cache })).issues).toMatchObject([
      { code: 'src-resolve' },
    ]);
  });
});

describe('a location with the id of a schema in a WSDL document', () => {
  const withId = (id, namespace, body) =>
    xsd(body, `id="${id}" targetNamespace="${namespace}" xmlns:c="urn:c"`);
  const other = wsdl(
    withId('x', 'urn:x', simpleType('Unused')) +
      withId('b', 'urn:b', simpleType('T', 'c:Base')) +
      withId('c', 'urn:c', simpleType('Base')),
  );
  const schemaWith = (location) => folderWith({ 'a.xsd': importing(location), 'other.wsdl': other })('a.xsd');

  test('gives that schema, and those beside it that it uses', async () => {
    expect(namesOf((await parseSchema(schemaWith('other.wsdl#b'))).types)).toEqual(['Base', 'T']);
  });

  test.each(['other.wsdl#z', 'other.wsdl'])('%s is told which ids there are', async (location) => {
    expect((await errorOf(schemaWith(location))).message).toContain('"#x", "#b" or "#c"');
  });
});

describe('advice', () => {
  test.each([
    '<!ELEMENT a (#PCDATA)>',
    '<?xml version="1.0" encoding="UTF-8"?>\n<!-- <a> -->\n<!ENTITY % b "c">',
    '<!DOCTYPE a [ <!ELEMENT a EMPTY> ]>\n',
    Buffer.from('<!-- Zürich --><!ATTLIST a b CDATA #IMPLIED>', 'latin1'),
  ])('a DTD is called a DTD (case %#)', async (text) => {
    expect((await errorOf({ text })).issues).toMatchObject([
      { message: expect.stringContaining('this is a DTD') },
    ]);
  });

  test('an ill-formed schema with a DOCTYPE is not', async () => {
    expect((await errorOf({ text: `<!DOCTYPE s [ <!ENTITY a "b"> ]>${xsd('<a>')}` })).message).not.toContain(
      'DTD',
    );
  });

  test('XSD 1.1 is offered only where it settles an ambiguity', async () => {
    const messageWith = async (last) =>
      (await errorOf({ text: xsd(root(sequence([particle('a', 0), last]))) })).message;
    expect(await messageWith(any())).toContain('--xsd 1.1');
    expect(await messageWith(particle('a'))).not.toContain('--xsd 1.1');
  });

  test('a wrong namespace lists every version that is loaded', async () => {
    const versions = ['urn:v1', 'urn:v2', 'urn:v3'].map((namespace) => ({
      text: inNamespace(namespace, root() + simpleType('T')),
    }));
    const all = /urn:v1.*urn:v2.*urn:v3/;
    const { validateXml } = await generate({ schema: versions, mode: 'eval' });
    expect(validateXml('<r xmlns="urn:v4"/>')[0].message).toMatch(all);
    expect((await errorOf([...versions, { text: xsd(element('a', 'T')) }])).message).toMatch(all);
  });
});
