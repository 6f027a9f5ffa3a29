import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import {
  check,
  keepUnknown,
  mapNamespaces,
  repair,
  repairSyntax,
  sourceOf,
  XmlElement,
  XmlError,
} from 'xsd-pastor/runtime';
import { createClient, SoapError, SoapFault, usernameToken } from 'xsd-pastor/soap';
import { header, LITERAL, message, only, wsdlOf } from '../../support/wsdl.js';
import { complexType, derived, element, facet, sequence, simpleType } from '../../support/xsd.js';
import {
  clientGetting,
  Depot,
  depot,
  envelope,
  faultOf,
  listen,
  rejectionOf,
  replying,
  RESULT,
  SKU,
  SOAP,
  wrapper,
} from './support.js';

const OK = envelope(RESULT);
const serviceOf = async (...wsdl) =>
  (await generate({ schema: wsdlOf(...wsdl), mode: 'eval' })).services.Test;

async function sent(options, callOptions?, service = Depot) {
  const fetch = replying(OK);
  await createClient(service, { fetch, ...options }).getStock(SKU, callOptions);
  return fetch.calls[0];
}

describe('a request', () => {
  test('has the content type and the action of its version', async () => {
    expect(await sent({})).toMatchObject({ url: 'https://depot.example/soap', method: 'POST' });
    expect((await sent({})).headers).toEqual({
      'Content-Type': 'text/xml; charset=utf-8',
      SOAPAction: '"urn:example:depot:GetStock"',
    });
    const { headers, body } = await sent({ port: 'DepotSoap12' });
    expect(headers).toEqual({
      'Content-Type': 'application/soap+xml; charset=utf-8; action="urn:example:depot:GetStock"',
    });
    expect(body).toContain(SOAP['1.2'].namespace);
  });

  test.each([
    ['', '""', ''],
    ['a"\r\nX-Evil: 1\\ü', '"a%22%0D%0AX-Evil: 1%5C%C3%BC"', '; action="a%22%0D%0AX-Evil: 1%5C%C3%BC"'],
  ])('quotes the action %j', async (action, quoted, parameter) => {
    const service = await serviceOf('', [{ name: 'ping', action }]);
    const fetch = replying('');
    for (const port of ['Eleven', 'Twelve']) await createClient(service, { fetch, port }).ping();
    expect(fetch.calls[0].headers.SOAPAction).toBe(quoted);
    expect(fetch.calls[1].headers['Content-Type']).toBe(`application/soap+xml; charset=utf-8${parameter}`);
  });

  test("adds a call's HTTP headers to the client's, whatever their case", async () => {
    const { headers } = await sent(
      { headers: new Headers({ A: '1', B: '1' }) },
      { headers: { B: '2', soapaction: 'x' } },
    );
    expect(headers).toEqual({ 'Content-Type': 'text/xml; charset=utf-8', soapaction: 'x', a: '1', B: '2' });
  });

  test.each([
    [{ Authorization: 'hunter2\r\nX: 1' }],
    [{ 'Authorization: hunter2': '' }],
    [{ A: 7 }],
    ['hunter2'],
  ])('refuses the HTTP headers %j without showing them', (headers) => {
    expect(() => createClient(Depot, { headers })).toThrow(/^headers/);
    expect(() => createClient(Depot, { headers })).not.toThrow('hunter2');
  });

  test.each([
    [{ sku: '92-AA' }, {}, '/Envelope/Body/GetStock/sku'],
    [{}, {}, '/Envelope/Body/GetStock'],
    [{ ...SKU, skew: 1 }, {}, 'GetStock/skew'],
    [SKU, { soapHeaders: { account: {} } }, '/Envelope/Header/Account'],
    [SKU, { soapHeaders: { acount: {} } }, 'Did you mean "account"?'],
    [{ sku: '92-AA' }, { lenient: true }, '/Envelope/Body/GetStock/sku'],
  ])('is not sent if it is not valid: %j %j', async (input, options, where) => {
    const fetch = replying(OK);
    const error = await rejectionOf(createClient(Depot, { fetch }).getStock(input, options));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.message).toContain(where);
    expect([error.status, fetch.calls]).toEqual([undefined, []]);
  });

  test('takes the writing options', async () => {
    const fetch = replying(OK);
    const options = {
      fetch,
      encoding: 'iso-8859-1',
      prefixes: { env: SOAP['1.1'].namespace },
      write: { lenient: true },
    };
    await createClient(Depot, options).getStock({ sku: 'é€' });
    const [{ body, headers }] = fetch.calls;
    expect(headers['Content-Type']).toBe('text/xml; charset=iso-8859-1');
    expect(Buffer.from(body).toString('latin1')).toMatch(/<env:Body><depot:GetStock><depot:sku>é&#x20AC;</);
  });

  test('has declared headers only where they are declared, and other blocks everywhere', async () => {
    const fetch = replying(OK);
    const account = new depot.Account({ id: 'a' });
    const headerBlocks = [new XmlElement({ name: '{urn:x}Trace', children: ['1'] })];
    const client = createClient(Depot, {
      fetch,
      soapHeaders: { account },
      headerBlocks,
      mustUnderstand: ['Account'],
    });
    await client.getStock(SKU, {
      headerBlocks: [(to) => new XmlElement({ name: '{urn:x}V', children: [Object.values(to).join()] })],
    });
    await client.restock({ ...SKU, count: 1 });
    expect(fetch.calls[0].body).toMatch(
      /<depot:Account soap:mustUnderstand="1">.*:Trace>1<.*:V>1\.1,urn:example:depot:GetStock,https:/,
    );
    expect(fetch.calls[1].body).toMatch(/<soap:Header><\w+:Trace>1<\/\w+:Trace><\/soap:Header>/);
    expect(account.$xml).toBeUndefined();
  });

  test.each([
    [{ timout: 1 }, 'Did you mean "timeout"?'],
    [{ timeout: 0 }, 'timeout must be a positive number'],
    [{ write: { indnt: 1 } }, 'Did you mean "indent"?'],
    [{ port: 'Depot' }, 'Use "DepotSoap" or "DepotSoap12"'],
    [{ url: 'ftp://127.0.0.1/' }, 'url must be an http or https URL'],
  ])('createClient refuses %j', (options, text) => {
    expect(() => createClient(Depot, options)).toThrow(text);
  });
});

describe('a reply', () => {
  test('is validated, and its error says that the call was made', async () => {
    const error = await rejectionOf(clientGetting(OK.replace('7', 'maybe')).getStock(SKU));
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toMatchObject({
      status: 200,
      issues: [{ path: '/Envelope/Body/GetStockResponse/count', line: 1 }],
    });
    expect(error.message).toMatch(
      /^getStock at https:\/\/depot.example\/soap: the reply \(HTTP 200\) is not valid:\n.*"maybe"/,
    );
  });

  test.each([
    [envelope(''), 'GetStockResponse'],
    [envelope('<d:Quota/>'), '"Quota" is not expected'],
    [envelope(RESULT + RESULT), 'GetStockResponse[2]'],
    [envelope(RESULT, { headers: '<d:Quota/>' }), '/Envelope/Header/Quota'],
    [OK.slice(0, -20), 'ends'],
    [`\n<?xml version="1.0"?>${OK}`, 'must be the very first thing'],
    [`<!-- <a> --><!DOCTYPE a [<!ENTITY b "c">]>${OK}`, 'cannot have a DOCTYPE'],
  ])('is refused: %s', async (text, reason) => {
    const error = await rejectionOf(clientGetting(text).getStock(SKU));
    expect([error.name, error.message]).toEqual(['XmlError', expect.stringContaining(reason)]);
  });

  test("uses the envelope's prefixes in xsi:type and QNames", async () => {
    const schema =
      complexType('Base') +
      derived('extension', 'More', 't:Base', sequence([element('kind', 'xs:QName')])) +
      element('Out', 't:Base');
    const { services, More, Out } = await generate({
      schema: wsdlOf(schema, [{ name: 'get', output: only('Out') }]),
      mode: 'eval',
    });
    const fetch = replying(envelope('<t:Out xsi:type="t:More"><t:kind>d:crate</t:kind></t:Out>'));
    const result = await createClient(services.Test, { fetch }).get();
    expect([result instanceof More, result instanceof Out, String(result.kind)]).toEqual([
      true,
      true,
      '{urn:example:depot}crate',
    ]);
    expect(Out.fromXml(result.toXml()).kind.namespace).toBe('urn:example:depot');
  });

  test('gives its headers, its status and the raw texts', async () => {
    const headers = `<x:Trace xmlns:x="urn:x" s:mustUnderstand="1" xsi:type="x:Unknown">5</x:Trace>
      <d:Quota s:actor="urn:gateway"><d:callsLeft>1</d:callsLeft></d:Quota>
      <d:Quota s:mustUnderstand="1"><d:callsLeft>2</d:callsLeft></d:Quota>`;
    const text = envelope(RESULT, { headers });
    const exchanges = [];
    const client = clientGetting(
      text,
      { headers: { 'X-Id': '9' } },
      { onExchange: (each) => exchanges.push(each) },
    );
    const reply = await client.getStock.withResponse(SKU);
    expect(reply).toMatchObject({
      result: { count: 7 },
      soapHeaders: { quota: { callsLeft: 2 } },
      status: 200,
      responseText: text,
    });
    expect(reply.headerBlocks.map((block) => block.text ?? block.callsLeft)).toEqual(['5', 1, 2]);
    expect([reply.headers.get('x-id'), reply.requestText]).toEqual(['9', expect.stringContaining('926-AA')]);
    expect(exchanges).toMatchObject([
      { operation: 'getStock', requestText: reply.requestText, responseText: text },
    ]);
  });

  const accented = envelope(faultOf('café'));
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${accented}`;
  test.each([
    ['a charset', Buffer.from(accented, 'latin1'), 'text/xml;charset="ISO-8859-1"'],
    ['a charset against the declaration', Buffer.from(declared('utf-16')), 'text/xml; charset=utf-8'],
    ['a declaration alone', Buffer.from(declared('windows-1252'), 'latin1'), 'text/xml'],
    [
      'a byte order mark against the charset',
      Buffer.from(`\uFEFF${accented}`),
      'text/xml; charset=iso-8859-1',
    ],
    ['UTF-16', Buffer.from(`\uFEFF${accented}`, 'utf16le'), 'text/xml; charset=utf-16'],
    ['the media type of HTML', Buffer.from(accented), 'text/html'],
  ])('is decoded with %s', async (_, bytes, type) => {
    expect((await rejectionOf(clientGetting(bytes, { type }).getStock(SKU))).reason).toBe('café');
  });

  test('is refused if its bytes are not in its charset', async () => {
    const bytes = Buffer.from(envelope(RESULT, { headers: '<d:X>é</d:X>' }), 'latin1');
    const error = await rejectionOf(clientGetting(bytes, { type: 'text/xml; charset=utf-8' }).getStock(SKU));
    expect(error.message).toContain('not valid UTF-8');
  });

  test.each([
    ['keepUnknown', OK.replace('</d:count>', '$&<d:new/>'), { plugins: [keepUnknown()] }],
    ['keepUnknown in the body', envelope(`<d:multiRef/>${RESULT}`), { plugins: [keepUnknown()] }],
    [
      'mapNamespaces',
      OK.replace('urn:example:depot', 'urn:old'),
      { plugins: [mapNamespaces({ 'urn:old': 'urn:example:depot' })] },
    ],
    [
      'repair',
      OK.replace('7', '7.0'),
      { plugins: [repair(depot.GetStockResponse, 'count', (text) => text.replace('.0', ''))] },
    ],
    ['repairSyntax', `\n<?xml version="1.0"?>${OK}`, { plugins: [repairSyntax({ leadingSpace: true })] }],
    ['lenient', OK.replace('</d:count>', '$&text'), { lenient: true }],
  ])('is forgiven by %s', async (_, text, options) => {
    await expect(clientGetting(text).getStock(SKU)).rejects.toThrow(XmlError);
    expect((await clientGetting(text, {}, options).getStock(SKU)).count).toBe(7);
  });

  test('needs its element even under lenient', async () => {
    await expect(clientGetting(envelope(''), {}, { lenient: true }).getStock(SKU)).rejects.toThrow(
      'is missing',
    );
  });

  test('takes classes, checks and preserve', async () => {
    class Stock extends depot.GetStockResponse {}
    const counts = [];
    const checks = [
      check(depot.GetStockResponse, 'count', {
        code: 'seen',
        test: (count) => counts.push(count) > 0,
        message: '',
      }),
    ];
    const text = OK.replace('<d:count>', '<!-- old -->$&');
    const result = await clientGetting(text, {}, { classes: [Stock], checks, preserve: true }).getStock(SKU);
    expect([result instanceof Stock, counts]).toEqual([true, [7]]);
    expect(sourceOf(result)).toContain('<!-- old -->');
    result.count = 8;
    expect(result.toXml()).toContain('<!-- old --><d:count>8</d:count>');
  });
});

describe('a fault', () => {
  const faultIn = (text, status = 500) => rejectionOf(clientGetting(text, { status }).getStock(SKU));
  const UNKNOWN = '<d:UnknownSku><d:sku>926-AA</d:sku></d:UnknownSku>';

  test.each([200, 500, 401])('has its code, reason and detail with the status %i', async (status) => {
    const fault = await faultIn(envelope(faultOf('no', `<hostname>h</hostname>${UNKNOWN}`)), status);
    expect(fault).toBeInstanceOf(SoapFault);
    expect(fault).toMatchObject({ message: 'Client: no', code: 'Client', reason: 'no', status });
    expect(fault.detail).toEqual(new depot.UnknownSku(SKU));
    expect(fault.details[0].text).toBe('h');
  });

  test('of SOAP 1.2 has its subcodes, role and English reason', async () => {
    const body = `<s:Fault><s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>d:A</s:Value>
      <s:Subcode><s:Value xmlns:x="urn:x">x:B</s:Value></s:Subcode></s:Subcode></s:Code>
      <s:Reason><s:Text xml:lang="de">nein</s:Text><s:Text xml:lang="en-US">no</s:Text></s:Reason>
      <s:Role>urn:me</s:Role><s:Detail>${UNKNOWN}</s:Detail></s:Fault>`;
    expect(await faultIn(envelope(body, { version: '1.2' }))).toMatchObject({
      code: 'Sender',
      subcodes: ['{urn:example:depot}A', '{urn:x}B'],
      reason: 'no',
      actor: 'urn:me',
      detail: SKU,
      isClientFault: true,
    });
  });

  test.each([
    ['s:Server.userException', 'Server.userException'],
    ['d:OutOfStock', '{urn:example:depot}OutOfStock'],
    ['undeclared:Server', 'Server'],
    [':Server', 'Server'],
    [' 500 ', '500'],
  ])('with the code %j has %j', async (written, code) => {
    expect((await faultIn(envelope(faultOf('no', '', written)))).code).toBe(code);
  });

  test('may have qualified children in any order, and text as its detail', async () => {
    const body =
      '<s:Fault><s:detail>trace</s:detail><s:faultstring>no</s:faultstring><s:faultcode>s:Server</s:faultcode></s:Fault>';
    expect(await faultIn(envelope(body))).toMatchObject({ code: 'Server', reason: 'no', detail: 'trace' });
  });

  test('is told even if its detail is not valid, which then has no class', async () => {
    const fault = await faultIn(envelope(faultOf('no', UNKNOWN.replace('926', '9'))));
    expect([fault.reason, fault.detail instanceof XmlElement]).toEqual(['no', true]);
    expect(fault.cause.issues[0].path).toContain('/Fault/detail');
  });

  test.each([RESULT + faultOf('no'), `${faultOf('no')}<d:multiRef/>`])(
    'is told among other entries: %s',
    async (body) => {
      expect(await faultIn(envelope(body))).toMatchObject({ name: 'SoapFault', reason: 'no' });
    },
  );

  test('is told for a one-way operation', async () => {
    await expect(clientGetting(envelope(faultOf('no'))).restock({ ...SKU, count: 1 })).rejects.toThrow(
      SoapFault,
    );
  });
});

describe('a failure says which it is', () => {
  const PAGE = '<!DOCTYPE html>\n<html><body><p>Please log in<br></body></html>';
  test.each([
    [PAGE, 200, 'html', 'HTTP 200 with an HTML page: <!DOCTYPE html> <html><body><p>Please log in'],
    [PAGE, 502, 'http', 'HTTP 502 with an HTML page: <!DOCTYPE html>'],
    ['', 200, 'empty', 'HTTP 200 with an empty body'],
    ['', 503, 'http', 'HTTP 503 with an empty body'],
    ['{"error":1}', 200, 'not-soap', 'no SOAP envelope: {"error":1}'],
    ['<error/>', 200, 'not-soap', 'no SOAP envelope: <error/>'],
    [OK, 500, 'http', 'HTTP 500 with an envelope that has no readable fault'],
    ['x'.repeat(9999), 404, 'http', `${'x'.repeat(300)}…`],
  ])('reply %#', async (text, status, kind, part) => {
    const fetch = replying(text, { status });
    const error = await rejectionOf(createClient(Depot, { fetch }).getStock(SKU));
    expect(error).toBeInstanceOf(SoapError);
    expect(error).toMatchObject({ kind, status, message: expect.stringContaining(part) });
    expect([error.bodyStart.slice(0, 5), fetch.calls.length]).toEqual([text.slice(0, 5), 1]);
  });

  test('a one-way operation takes an empty body, but no HTML page', async () => {
    const restock = (text) => clientGetting(text, { status: 202 }).restock({ ...SKU, count: 1 });
    expect(await restock('')).toBeUndefined();
    expect(await rejectionOf(restock(PAGE))).toMatchObject({ kind: 'html' });
  });

  test('a time-out, before the reply or within it', async () => {
    const silent = await listen(() => {});
    const call = (options) => rejectionOf(createClient(Depot, { timeout: 30, ...options }).getStock(SKU));
    expect(await call({ url: silent.url })).toMatchObject({ kind: 'timeout', status: undefined });
    // This `fetch` ignores its signal.
    const stalled = await call({ fetch: replying(new ReadableStream()) });
    expect(stalled).toMatchObject({
      kind: 'timeout',
      status: 200,
      message: expect.stringContaining('30 ms'),
    });
  });

  test("an abort, with the signal's reason", async () => {
    const [controller, reason] = [new AbortController(), new Error('enough')];
    const { url } = await listen(() => controller.abort(reason));
    expect(await rejectionOf(createClient(Depot, { url }).getStock(SKU, { signal: controller.signal }))).toBe(
      reason,
    );
    const fetch = replying(OK);
    expect(await rejectionOf(createClient(Depot, { fetch, signal: controller.signal }).getStock(SKU))).toBe(
      reason,
    );
    expect(fetch.calls).toEqual([]);
  });

  test('a lost connection', async () => {
    let count = 0;
    const { url } = await listen((request) => (count++, request.socket.destroy()));
    expect(await rejectionOf(createClient(Depot, { url }).getStock(SKU))).toMatchObject({ kind: 'network' });
    expect(count).toBe(1);
  });

  test('an endless reply, which is cancelled', async () => {
    let isCancelled = false;
    const body = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(100)),
      cancel: () => void (isCancelled = true),
    });
    const error = await rejectionOf(clientGetting(body, {}, { maxReplySize: 1000 }).getStock(SKU));
    expect([error.kind, isCancelled]).toEqual(['too-large', true]);
    expect((await clientGetting(OK, {}, { maxReplySize: OK.length }).getStock(SKU)).count).toBe(7);
  });
});

describe('a redirect', () => {
  async function redirected(status, isSameOrigin) {
    const seen = [];
    const answer = (request, response) => (seen.push(request.method), response.end(OK));
    const other = await listen(answer);
    const { url } = await listen((request, response) => {
      if (request.url === '/moved') return answer(request, response);
      response.writeHead(status, { Location: isSameOrigin ? '/moved' : other.url }).end();
    });
    return [
      await createClient(Depot, { url })
        .getStock(SKU)
        .catch((error) => error),
      seen,
    ];
  }

  test('that keeps the method is followed within the origin', async () => {
    expect(await redirected(307, true)).toMatchObject([{ count: 7 }, ['POST']]);
  });

  test.each([
    [307, false],
    [302, true],
  ])('%i is not followed (same origin: %s)', async (status, isSameOrigin) => {
    const message = expect.stringContaining('a redirect to http://127.0.0.1:');
    expect(await redirected(status, isSameOrigin)).toMatchObject([{ kind: 'http', status, message }, []]);
  });
});

describe('a password', () => {
  const PASSWORD = 'hunter<2>&é';
  const expectHidden = (error) => expect(inspect(error, { depth: 9 })).not.toContain('hunter');

  test('in the URL is sent as basic authentication', async () => {
    const { url, headers } = await sent({ url: 'http://ann:p%40ss@127.0.0.1/soap' });
    expect([url, headers.Authorization]).toEqual(['http://127.0.0.1/soap', `Basic ${btoa('ann:p@ss')}`]);
    expect(() => createClient(Depot, { url: 'http://ann:hunter@[' })).toThrow(
      /^url must be an http or https URL$/,
    );
  });

  test.each([
    ['the URL', { url: `http://ann:${encodeURIComponent(PASSWORD)}@127.0.0.1/?key=hunter` }],
    ['a header', { headers: { Authorization: `Bearer ${PASSWORD}` } }],
    ['a token', { headerBlocks: [usernameToken({ username: 'ann', password: PASSWORD })] }],
  ])('in %s is hidden where the server repeats it', async (_, options) => {
    const escaped = 'hunter&lt;2>&amp;&#233;';
    const replies = [
      [`${'x'.repeat(285)} ${PASSWORD} ${encodeURIComponent(PASSWORD)}`, 500],
      [`${encodeURIComponent(PASSWORD)} ${escaped}`, 200],
      [envelope(faultOf(`${escaped} is wrong`, `was ${escaped}`)), 500],
      [OK.replace('7', escaped), 200],
    ];
    for (const [text, status] of replies) {
      const error = await rejectionOf(clientGetting(text, { status }, options).getStock(SKU));
      expect(error.message).toContain('***');
      expectHidden(error);
    }
  });

  test('that is long is hidden where a message cuts it short', async () => {
    const token = 'hunter 2'.repeat(20);
    const client = clientGetting(OK.replace('7', token), {}, { headers: { 'X-Api-Key': `Key ${token}` } });
    expectHidden(await rejectionOf(client.getStock(SKU)));
  });

  test('that is not valid is not quoted', async () => {
    const schema =
      simpleType('Short', 'xs:string', facet('maxLength', 3)) +
      wrapper('Login', element('password', 't:Short'));
    const operation = { name: 'ping', boundInput: LITERAL + header('parameters', 'Headers') };
    const service = await serviceOf(schema, [operation], message('Headers', only('Login')));
    const options = [
      { soapHeaders: { login: { password: 'hunter' } } },
      { soapHeaders: { login: { password: ['hunter'] } } },
      { headerBlocks: [usernameToken({ username: 'ann', password: 'hunter\0' })] },
    ];
    for (const each of options) {
      const error = await rejectionOf(createClient(service, { fetch: replying(''), ...each }).ping());
      expect(error.issues[0].path).toMatch(/password$/i);
      expectHidden(error);
    }
  });
});

test('a UsernameToken has its parts in order, and a new nonce each time', async () => {
  const headerBlocks = [usernameToken({ username: 'a<n', password: 'p', nonce: true, expiresIn: 60 })];
  const [first, second] = [
    (await sent({ headerBlocks, port: 'DepotSoap12' })).body,
    (await sent({ headerBlocks })).body,
  ];
  const names = [...first.matchAll(/<(ws\w+:\w+)/g)].map(([, name]) => name).join(' ');
  expect(names).toBe(
    'wsse:Security wsu:Timestamp wsu:Created wsu:Expires wsse:UsernameToken wsse:Username wsse:Password wsse:Nonce wsu:Created',
  );
  expect(first).toMatch(/<wsse:Security soap:mustUnderstand="1">.*>a&lt;n<.*#PasswordText">p</);
  const [created, expires] = first.match(/\d{4}-[\d-]+T[^<]+/g).map(Date.parse);
  expect(expires - created).toBe(60_000);
  const nonceOf = (text) => /Base64Binary">([^<]{24})</.exec(text)[1];
  expect(nonceOf(first)).not.toBe(nonceOf(second));
});
