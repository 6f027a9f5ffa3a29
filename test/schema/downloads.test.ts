import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterEach, describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { facet, simpleType, xsd } from '../support/xsd.js';
import { errorOf, folderWith, imported, importing, namesOf } from './support.js';

const cache = false;
const cleanUps = [];
afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

/** A server on loopback. `answer` gives [status, headers, body] for a request and the number of those before it. */
async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    const [status, headers, body] = answer(request, requests.length);
    requests.push({ url: request.url, ...request.headers });
    response.writeHead(status, headers).end(body);
  });
  server.on('connect', (request, socket) => {
    requests.push({ tunnel: request.url, ...request.headers });
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  cleanUps.push(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, at: (path, user = '') => new URL(path, origin.replace('//', `//${user}`)) };
}

const ok = (body, headers = {}) => [200, headers, body];
const basic = (text) => `Basic ${Buffer.from(text).toString('base64')}`;
const contentsOf = (path) => readdirSync(path()).map((name) => name + readFileSync(path(name), 'utf8'));

function setVariables(variables) {
  Object.assign(process.env, variables);
  cleanUps.push(() => Object.keys(variables).forEach((name) => delete process.env[name]));
}

// Each proxy here answers by itself and passes nothing on.
describe('a proxy', () => {
  test.each(['http_proxy', 'HTTP_PROXY', 'all_proxy'])('in %s gets the whole URL', async (variable) => {
    const [proxy, target] = [await serve(() => ok(imported)), await serve(() => [404])];
    setVariables({ [variable]: proxy.origin });
    expect(namesOf((await parseSchema(target.at('/b.xsd'), { cache })).types)).toEqual(['T']);
    expect(proxy.requests).toMatchObject([{ url: `${target.origin}/b.xsd`, host: target.at('/').host }]);
    expect(target.requests).toEqual([]);
  });

  test('may lack a scheme, and have a password that no message shows', async () => {
    const [proxy, target] = [await serve(() => [502]), await serve(() => [404])];
    setVariables({ http_proxy: `ann:tulip@${proxy.at('/').host}` });
    const { message } = await errorOf(target.at('/b.xsd'), { cache });
    expect(proxy.requests[0]['proxy-authorization']).toBe(basic('ann:tulip'));
    expect(message).toContain('502');
    expect(message).not.toContain('tulip');
  });

  test('is passed by for a host in no_proxy, and for another scheme', async () => {
    const [proxy, target] = [await serve(() => [502]), await serve(() => ok(imported))];
    setVariables({ https_proxy: proxy.origin });
    await parseSchema(target.at('/b.xsd'), { cache });
    setVariables({ http_proxy: proxy.origin, no_proxy: 'localhost, 127.0.0.1' });
    await parseSchema(target.at('/b.xsd'), { cache });
    expect([proxy.requests.length, target.requests.length]).toEqual([0, 2]);
  });

  test('is asked for a tunnel for https, and does not see the credentials', async () => {
    const [proxy, target] = [await serve(() => [502]), await serve(() => [404])];
    setVariables({ https_proxy: proxy.origin });
    const { host } = target.at('/');
    const { message } = await errorOf(new URL(`https://ann:tulip@${host}/b.xsd`), { cache });
    expect(proxy.requests).toMatchObject([{ tunnel: host }]);
    expect(proxy.requests[0].authorization).toBeUndefined();
    expect(message).toMatch(/403.*https_proxy/);
  });

  test('that is no URL is an error, which names its variable', async () => {
    const target = await serve(() => ok(imported));
    setVariables({ http_proxy: 'http://ann:tulip@[' });
    const { message } = await errorOf(target.at('/b.xsd'), { cache });
    expect(message).toMatch(/not a valid URL.*http_proxy/);
    expect(message).not.toContain('tulip');
  });
});

describe('a well-known schema at its official URL', () => {
  const namespace = 'http://www.w3.org/2005/05/xmlmime';
  const text = xsd(
    `<xs:import namespace="${namespace}" schemaLocation="${namespace}"/><xs:element name="a" type="m:hexBinary"/>`,
    `xmlns:m="${namespace}"`,
  );
  const loadThrough = async (answer) => {
    setVariables({ http_proxy: (await serve(answer)).origin });
    return parseSchema({ text }, { cache, allowRemote: true });
  };

  test('is downloaded where that is allowed', async () => {
    const model = await loadThrough(() => ok(xsd(simpleType('hexBinary'), `targetNamespace="${namespace}"`)));
    expect(model.element('a').type.source.file).toBe(namespace);
  });

  test('is the built-in one if locations leads there in vain', async () => {
    setVariables({ http_proxy: (await serve(() => [404])).origin });
    const local = text.replace(`schemaLocation="${namespace}"`, 'schemaLocation="mime.xsd"');
    const model = await parseSchema({ text: local }, { cache, locations: { 'mime.xsd': namespace } });
    expect(model.element('a').type.source.file).toBe('<xmlmime.xsd>');
  });

  test('is the built-in one if the download fails', async () => {
    const model = await loadThrough(() => [403]);
    expect(model.element('a').type.source.file).toBe('<xmlmime.xsd>');
    expect(model.warnings).toMatchObject([{ message: expect.stringMatching(/403.*built-in/) }]);
  });
});

describe('a busy server', () => {
  test.each([
    [429, { 'retry-after': '0' }],
    [503, { 'retry-after': 'Sun, 06 Nov 1994 08:49:37 GMT' }],
    [503, {}],
  ])('is asked again after %i with %j', async (status, headers) => {
    const server = await serve((_, earlier) => (earlier === 0 ? [status, headers] : ok(imported)));
    expect((await parseSchema(server.at('/b.xsd'), { cache })).types).toHaveLength(1);
  });

  test('is left alone for as long as it says', async () => {
    const times = [];
    const server = await serve(() =>
      times.push(Date.now()) === 1 ? [429, { 'retry-after': '1' }] : ok(imported),
    );
    await parseSchema(server.at('/b.xsd'), { cache });
    expect(times[1] - times[0]).toBeGreaterThan(950);
  });

  test.each([
    [429, '0', 4, 'also when asked 3 more times'],
    [429, '3600', 1, 'waiting 3600 s'],
    [503, new Date(Date.now() + 86_400_000).toUTCString(), 1, 'limits.downloadTime'],
    [500, '0', 1, '500'],
  ])('is given up on (%i, case %#)', async (status, retryAfter, count, message) => {
    const server = await serve(() => [status, { 'retry-after': retryAfter }]);
    expect((await errorOf(server.at('/b.xsd'), { cache })).message).toContain(message);
    expect(server.requests).toHaveLength(count);
  });
});

describe('secrets', () => {
  test('go to their origin, also for imports and after redirects, and to no other', async () => {
    const other = await serve(({ url }) => ok(url === '/b.xsd' ? imported : xsd()));
    const includes = ['near.xsd', 'moved.xsd', 'away.xsd'].map(
      (name) => `<xs:include schemaLocation="${name}"/>`,
    );
    const answers = {
      '/a.xsd': ok(
        xsd(`${includes.join('')}<xs:import namespace="urn:b" schemaLocation="${other.origin}/b.xsd"/>`),
      ),
      '/moved.xsd': [302, { location: '/here.xsd' }],
      '/away.xsd': [302, { location: `${other.origin}/there.xsd` }],
    };
    const own = await serve(({ url }) => answers[url] ?? ok(xsd()));
    await parseSchema(own.at('/a.xsd', 'ann:t%40lip%C3%A9@'), {
      cache,
      headers: { [own.origin]: { 'X-Key': 'rose' } },
    });
    const secretsIn = ({ requests }) => requests.map((request) => [request.authorization, request['x-key']]);
    expect(secretsIn(own)).toEqual(Array(5).fill([basic('ann:t@lipé'), 'rose']));
    expect(secretsIn(other)).toEqual(Array(2).fill([undefined, undefined]));
  });

  test('are in neither the code, the Model nor the cache, which opens without them', async () => {
    const server = await serve(({ url }) => ok(url === '/a.xsd' ? importing('b.xsd') : imported));
    const path = folderWith();
    const options = { cache: path(), headers: { [server.origin]: { 'X-Key': 'tulip' } } };
    const model = await parseSchema(server.at('/a.xsd', 'ann:tulip@'), options);
    expect(model.type('T').source.file).toBe(`${server.origin}/b.xsd`);
    expect([await generate({ model, mode: 'return' }), ...contentsOf(path)].join()).not.toContain('tulip');
    await parseSchema(server.at('/a.xsd'), { cache: path() });
    expect(server.requests).toHaveLength(2);
  });

  test('are in no message', async () => {
    const server = await serve(({ url }) =>
      url === '/hop' ? [302, { location: 'ftp://ann:tulip@127.0.0.1/' }] : [401],
    );
    const url = server.at('/b.xsd', 'ann:tulip@');
    for (const [schema, options] of [
      [url],
      [url.href],
      [server.at('/hop')],
      [{ text: importing(url) }],
      [{ text: importing(url) }, { allowRemote: true }],
      [{ text: importing('b.xsd') }, { locations: { 'b.xsd': url } }],
      [{ text: importing('b.xsd') }, { locations: { [url.href]: 'c.xsd' } }],
      [{ text: importing('http://ann:tulip/77@127.0.0.1/b.xsd') }],
      [{ text: '<', url }],
    ]) {
      const error = await errorOf(schema, { cache, ...options });
      expect(error.message + JSON.stringify(error.issues)).not.toContain('tulip');
    }
  });

  test.each([
    [{ Authorization: 'tulip' }],
    ['tulip'],
    [{ 'https://schemas.example/tulip': {} }],
    [{ 'https://schemas.example': 'tulip' }],
    [{ 'https://schemas.example': { 'Bearer tulip': '' } }],
    [{ 'https://schemas.example': { Key: 'tulip\r\nOther: 1' } }],
  ])('in a wrong shape are refused and not repeated: %j', async (headers) => {
    const error = await parseSchema({ text: xsd() }, { headers }).catch((thrown) => thrown);
    expect(error.message).toMatch(/^headers/);
    expect(error.message).not.toContain('tulip');
  });
});

describe('the charset', () => {
  const towns = xsd(simpleType('Town', 'xs:string', facet('enumeration', 'Zürich')));
  const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${towns}`;
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const townIn = (model) => model.type('Town').facets.enumeration[0].value;

  test.each([
    ['outranks the declaration', 'application/xml;charset="UTF-8"', declaring('ISO-8859-1'), 0],
    ['serves without a declaration', 'application/xsd+xml; charset=iso-8859-1', latin1(towns), 0],
    ['yields to a byte order mark', 'text/xml; charset=iso-8859-1', `\uFEFF${towns}`, 0],
    ['may be UTF-16', 'text/xml; charset=utf-16le', Buffer.from(towns, 'utf16le'), 0],
    ['does not count for plain text', 'text/plain; charset=iso-8859-1', towns, 0],
    ['is passed over where it cannot be true', 'text/xml; charset=utf-8', latin1(declaring('ISO-8859-1')), 1],
    ['is passed over where it is unknown', 'text/xml; charset=none', towns, 1],
  ])('%s, also from the cache', async (_, type, body, warnings) => {
    const server = await serve(() => ok(body, { 'content-type': type }));
    const options = { cache: folderWith()() };
    for (let run = 0; run < 2; run++) {
      const model = await parseSchema(server.at('/a.xsd'), options);
      expect([townIn(model), model.warnings.length]).toEqual(['Zürich', warnings]);
    }
    expect(server.requests).toHaveLength(1);
  });

  test('leaves an entry in the first format where it changes nothing', async () => {
    const server = await serve(() => ok(towns, { 'content-type': 'text/xml; charset=utf-8' }));
    const path = folderWith();
    await parseSchema(server.at('/a.xsd'), { cache: path() });
    expect(contentsOf(path).join()).toContain('"version": 1');
  });

  test('is read from a stored cache of the second format', async () => {
    const text = xsd('<xs:include schemaLocation="http://schemas.example/town.xsd"/>');
    expect(townIn(await parseSchema({ text }, { cache: 'test/fixtures/cache-2' }))).toBe('Zürich');
  });
});
