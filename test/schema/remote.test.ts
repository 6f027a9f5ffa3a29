import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { errorOf, folderWith, imported, importing, namesOf } from './support.js';
import { xsd } from '../support/xsd.js';

let routes;
let requests;
let origin;
const server = createServer((request, response) => {
  requests.push(request.url);
  const route = routes[request.url];
  if (typeof route === 'function') route(response);
  else response.writeHead(route ? 200 : 404).end(route);
});
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const at = (path) => new URL(path, origin);
const cache = false;

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});
beforeEach(() => {
  requests = [];
  routes = { '/a.xsd': redirect('/v2/a.xsd'), '/v2/a.xsd': importing('b.xsd'), '/v2/b.xsd': imported };
});

test('a URL is fetched with its imports, relative to where it was redirected', async () => {
  const model = await parseSchema(at('/a.xsd'), { cache });
  expect(model.element('a').type.source.file).toBe(`${origin}/v2/b.xsd`);
  expect(model.files).toEqual([]);
});

test('a local schema’s remote import needs allowRemote, and the error names both ways out', async () => {
  const text = importing(at('/v2/b.xsd'));
  const { message } = await errorOf({ text }, { cache });
  for (const part of [`${origin}/v2/b.xsd`, '--allow-remote', '--location']) expect(message).toContain(part);
  expect(requests).toEqual([]);
  expect(namesOf((await parseSchema({ text }, { cache, allowRemote: true })).types)).toEqual(['T']);
});

test('the schema for xml: is never downloaded', async () => {
  const text = xsd(
    `<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="${at('/xml.xsd')}"/>`,
  );
  expect(namesOf((await parseSchema({ text }, { cache, allowRemote: true })).attributes)).toContain('lang');
  expect(requests).toEqual([]);
});

test('a remote schema cannot read a local file', async () => {
  const file = folderWith({ 'b.xsd': imported })('b.xsd');
  routes['/hop'] = redirect(pathToFileURL(file).href);
  for (const [location, message] of [
    [pathToFileURL(file), 'which a remote schema may not read'],
    [file, /answered 404|not a file or an http/],
    ['/hop', 'which is not allowed'],
  ]) {
    routes['/a.xsd'] = importing(location);
    expect((await errorOf(at('/a.xsd'), { cache })).message).toMatch(message);
  }
});

describe('limits', () => {
  const issuesWith = async (limits) => (await errorOf(at('/a.xsd'), { cache, limits })).issues;
  const limit = (name) => [{ code: 'limit', message: expect.stringContaining(`limits.${name}`) }];

  test('size', async () => {
    const downloadSize = Buffer.byteLength(routes['/v2/a.xsd']);
    routes['/v2/a.xsd'] = imported.padEnd(downloadSize + 100);
    expect(
      (await parseSchema(at('/a.xsd'), { cache, limits: { downloadSize: downloadSize + 100 } })).types,
    ).toHaveLength(1);
    expect(await issuesWith({ downloadSize: downloadSize + 99 })).toMatchObject(limit('downloadSize'));
  });

  test('redirects', async () => {
    expect((await parseSchema(at('/a.xsd'), { cache, limits: { redirects: 1 } })).types).toHaveLength(1);
    expect(await issuesWith({ redirects: 0 })).toMatchObject(limit('redirects'));
    routes['/a.xsd'] = redirect('/a.xsd');
    expect(await issuesWith({})).toMatchObject(limit('redirects'));
  });

  test('time, also for a body that never ends', async () => {
    routes['/a.xsd'] = (response) => response.write('<');
    expect(await issuesWith({ downloadTime: 50 })).toMatchObject(limit('downloadTime'));
  });
});

describe('the cache', () => {
  const contentsOf = (path) => readdirSync(path()).map((name) => [name, readFileSync(path(name), 'utf8')]);

  test('makes later runs offline, even without allowRemote, and is the same each time', async () => {
    const [first, second] = [folderWith(), folderWith()];
    const text = xsd(`<xs:include schemaLocation="${at('/a.xsd')}"/>`);
    for (const path of [first, second]) await parseSchema({ text }, { cache: path(), allowRemote: true });
    expect(contentsOf(first)).toEqual(contentsOf(second));
    requests = [];
    expect(namesOf((await parseSchema({ text }, { cache: first() })).types)).toEqual(['T']);
    expect(requests).toEqual([]);
  });

  test('does not keep what is not a schema', async () => {
    const folder = folderWith()('cache');
    routes['/a.xsd'] = '<html/>';
    expect((await errorOf(at('/a.xsd'), { cache: folder })).message).toContain('a web page');
    expect(existsSync(folder)).toBe(false);
  });

  test.each([
    ['.xml', (file) => appendFileSync(file, ' '), 'has been changed'],
    ['.json', (file) => writeFileSync(file, '<<<<<<<'), 'is damaged'],
    ['.json', (file) => writeFileSync(file, '{"version":2}'), 'another version'],
  ])('reports a spoilt %s file', async (ending, spoil, message) => {
    const path = folderWith();
    await parseSchema(at('/v2/b.xsd'), { cache: path() });
    spoil(path(readdirSync(path()).find((name) => name.endsWith(ending))));
    expect((await errorOf(at('/v2/b.xsd'), { cache: path() })).message).toContain(message);
  });

  test('is only warned about when it cannot be written', async () => {
    const { warnings } = await parseSchema(at('/v2/b.xsd'), { cache: folderWith({ taken: '' })('taken') });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('cannot be kept in the cache') }]);
  });
});
