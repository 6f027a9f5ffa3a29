// A document cannot make the product read a file or ask a server. Both are set up here, and would be harmless to read.
import { afterAll, afterEach, expect, test } from '@jest/globals';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generate } from 'xsd-pastor';
import { load } from '../../support/documents.js';
import { XMLNS_XSI, xsd } from '../../support/xsd.js';

const requests: string[] = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  response.end();
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
const folder = mkdtempSync(join(tmpdir(), 'outside-'));
writeFileSync(join(folder, 'text'), 'outside');
writeFileSync(join(folder, 'dtd'), '<!ENTITY e "outside"><!ATTLIST r a CDATA "outside">');
writeFileSync(join(folder, 'xsd'), xsd('<xs:element name="a" type="xs:int"/>'));
const places = [`http://127.0.0.1:${server.address().port}`, pathToFileURL(folder).href];

afterEach(async () => {
  // A request of our own shows that the server listens, and gives any other the time to arrive.
  await fetch(`${places[0]}/own`, { headers: { connection: 'close' } });
  expect(requests.splice(0)).toEqual(['/own']);
});
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const module = await load('<xs:element name="r"/>');

test.each([
  ['an external entity', '[<!ENTITY e SYSTEM "PLACE/text">]', 'is external, and is never read'],
  ['an external parameter entity', '[<!ENTITY % p SYSTEM "PLACE/dtd">%p;]', 'is external, and is never read'],
  ['an entity of an external DTD', 'SYSTEM "PLACE/dtd"', 'an external DTD is never read'],
])('a reference to %s is an issue, in documents and in schemas', async (_, doctype, message) => {
  const issues = [{ code: 'syntax', message: expect.stringContaining(message) }];
  for (const place of places) {
    const prolog = `<!DOCTYPE r ${doctype.replace('PLACE', place)}>`;
    expect(module.validateXml(`${prolog}<r>&e;</r>`)).toMatchObject(issues);
    expect(await module.validateXmlStream([prolog, '<r a="&e;"/>'])).toMatchObject(issues);
    expect(() => module.parseXml(`${prolog}<r>&e;</r>`, { lenient: true })).toThrow(message);
    const schema = { text: prolog + xsd('', 'id="&e;"') };
    await expect(generate({ schema, mode: 'eval', allowRemote: true, cache: false })).rejects.toMatchObject({
      issues,
    });
  }
});

test('an external DTD gives no defaults, and xsi:schemaLocation no declarations', () => {
  for (const place of places) {
    const root = module.parseXml(`<!DOCTYPE r SYSTEM "${place}/dtd">
      <r ${XMLNS_XSI} xsi:noNamespaceSchemaLocation="${place}/xsd" xsi:schemaLocation="urn:a ${place}/xsd"><a>no int</a></r>`);
    expect(root.attributes).toEqual({});
    expect(root.children[0].text).toBe('no int');
  }
});

test('no namespace or name steers a file out of the destination', async () => {
  const namespaces = [
    '..',
    '../..',
    'urn:a/../../b',
    '..\\..\\c',
    `${folder}/d`,
    '%2e%2e/%2e%2e',
    'urn:e:..',
    '.git',
  ];
  const schema = namespaces.map((namespace) => ({
    text: xsd('<xs:element name="_.."/>', `xmlns:_..="${namespace}" targetNamespace="${namespace}"`),
  }));
  await generate({ schema, destination: join(folder, 'a/b/out'), format: false, language: 'js' });
  const paths = readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  expect(paths.filter((path) => !path.startsWith('a/b/out/')).sort()).toEqual([
    'a',
    'a/b',
    'a/b/out',
    'dtd',
    'text',
    'xsd',
  ]);
  expect(paths.filter((path) => /^a\/b\/out\/\w+\/index\.js$/.test(path))).toHaveLength(namespaces.length);
});
