import { describe, expect, test } from '@jest/globals';
import { keepUnknown, XmlElement } from 'xsd-pastor/runtime';
import { createClient, createHandler, readEnvelope, SoapFault } from 'xsd-pastor/soap';
import {
  clientGetting,
  Depot,
  depot,
  envelope,
  faultOf,
  rejectionOf,
  REQUEST,
  SKU,
  SOAP,
  VERSIONS,
} from './support.js';

const URL = 'http://127.0.0.1/soap';
const getStock = () => ({ count: 7 });

/** The response, with the fault that it holds and the errors that the handler reported. */
async function post(body, { functions = { getStock }, type = 'text/xml', ...options } = {}) {
  const errors = [];
  const handler = createHandler(Depot, functions, { onError: (error) => errors.push(error), ...options });
  const response = await handler(
    new Request(URL, { method: 'POST', headers: { 'Content-Type': type }, body }),
  );
  const text = await response.text();
  const fault = text.includes(':Fault>')
    ? await rejectionOf((async () => readEnvelope(depot.schema, text))())
    : undefined;
  return { status: response.status, type: response.headers.get('content-type'), text, fault, errors };
}

describe.each(VERSIONS)('SOAP %s', (version) => {
  const { type, namespace, port } = SOAP[version];
  const send = (body, { headers = '', ...options } = {}) =>
    post(envelope(body, { version, headers }), { type, ...options });
  const [clientFault, serverFault] =
    version === '1.1'
      ? [
          { status: 500, fault: { code: 'Client' } },
          { status: 500, fault: { code: 'Server' } },
        ]
      : [
          { status: 400, fault: { code: 'Sender' } },
          { status: 500, fault: { code: 'Receiver' } },
        ];

  test('a result comes in the version of its request, whatever the action', async () => {
    const response = await send(REQUEST);
    expect(response).toMatchObject({ status: 200, type: `${type}; charset=utf-8` });
    expect(readEnvelope(depot.GetStockResponse, response.text)).toMatchObject({
      version,
      payload: { count: 7 },
    });
  });

  test('a one-way operation gets 202 and no body', async () => {
    const body = '<d:Restock><d:sku>926-AA</d:sku><d:count>1</d:count></d:Restock>';
    expect(await send(body, { functions: { restock() {} } })).toMatchObject({ status: 202, text: '' });
    expect(await send(body)).toMatchObject(serverFault);
  });

  test('a bad request gets a client fault with the issues', async () => {
    const response = await send(REQUEST.replace('926', '9'));
    expect(response).toMatchObject(clientFault);
    expect(response.fault.reason).toContain('/Envelope/Body/GetStock/sku  "9-AA" does not match');
    expect(response.fault.detail.children).toMatchObject([
      { attributes: { code: 'cvc-pattern-valid', line: '1' } },
    ]);
  });

  test.each([
    ['an unknown operation', envelope('<d:GetStok/>', { version }), 'Did you mean "GetStock"?'],
    ['an empty body', envelope('', { version }), 'GetStock'],
    ['a fault', envelope('<s:Fault/>', { version }), 'not the request of any operation'],
    ['no envelope', '<a/>', 'expected a SOAP envelope'],
    ['nothing', '', 'empty'],
    ['what is ill-formed', envelope('<d:GetStock>\uFFFE\u0001', { version }), 'not valid'],
    ['a DOCTYPE', `<!DOCTYPE a>${envelope(REQUEST, { version })}`, 'DOCTYPE'],
    ['wrong bytes', Buffer.from(envelope('é', { version }), 'latin1'), 'UTF-8'],
  ])('%s gets a client fault', async (_, body, reason) => {
    const response = await post(body, { type });
    expect(response).toMatchObject({ ...clientFault, errors: [] });
    expect(response.fault.reason).toContain(reason);
  });

  test.each([
    ['an exception', () => Promise.reject(new Error('secret'))],
    ['an invalid result', () => ({ count: 'secret' })],
    [
      'an invalid detail',
      () => Promise.reject(new SoapFault({ reason: 'r', detail: new depot.UnknownSku({ sku: 'secret' }) })),
    ],
    ['an invalid header', (_, { reply }) => ((reply.soapHeaders.secret = 1), { count: 1 })],
    ["another service's fault", () => clientGetting(envelope(faultOf('secret'))).getStock(SKU)],
  ])('%s gets a server fault that tells nothing', async (_, failing) => {
    const response = await send(REQUEST, { functions: { getStock: failing } });
    expect(response).toMatchObject(serverFault);
    expect(response.text).not.toContain('secret');
    expect(response.errors).toMatchObject([{ message: expect.stringContaining('secret') }]);
  });

  describe('a header with mustUnderstand', () => {
    const role = version === '1.1' ? 's:actor' : 's:role';
    const next = version === '1.1' ? 'http://schemas.xmlsoap.org/soap/actor/next' : `${namespace}/role/next`;

    test.each(['s:mustUnderstand="1"', `s:mustUnderstand=" true" ${role}="${next}"`])(
      'gets its fault before any other: %s',
      async (attributes) => {
        const { status, fault } = await send('<d:GetStock/>', { headers: `<t:Lock ${attributes}/>` });
        expect([status, fault.code, fault.reason]).toEqual([
          500,
          'MustUnderstand',
          expect.stringContaining('{urn:test}Lock'),
        ]);
        const named = fault.headerBlocks.map(({ name, attributes, $xml }) => [
          name.local,
          attributes.qname,
          $xml.namespaces.q,
        ]);
        expect(named).toEqual(version === '1.2' ? [['NotUnderstood', 'q:Lock', 'urn:test']] : []);
      },
    );

    test.each([
      ['<t:Lock s:mustUnderstand="0"/>', {}],
      [`<t:Lock s:mustUnderstand="1" ${role}="urn:gateway"/>`, {}],
      ['<t:Lock s:mustUnderstand="1"/>', { understands: ['{urn:test}Lock'] }],
      ['<d:Account s:mustUnderstand="1"><d:id>a</d:id></d:Account>', {}],
    ])('is no fault in %s', async (headers, options) => {
      expect((await send(REQUEST, { headers, ...options })).status).toBe(200);
    });

    test('gets its fault if only another operation declares it', async () => {
      const headers = '<d:Account s:mustUnderstand="1"><d:id>a</d:id></d:Account>';
      const body = '<d:Restock><d:sku>926-AA</d:sku><d:count>1</d:count></d:Restock>';
      expect((await send(body, { headers, functions: { restock() {} } })).fault.code).toBe('MustUnderstand');
    });
  });

  test.each([
    [{ code: 'Sender' }, { code: 'Client' }, { code: 'Sender', subcodes: [] }],
    [{ code: 'Client.Login' }, { code: 'Client.Login' }, { code: 'Sender', subcodes: ['Login'] }],
    [{ code: '{urn:a.b}Busy' }, { code: '{urn:a.b}Busy' }, { code: 'Receiver', subcodes: ['{urn:a.b}Busy'] }],
    [
      { code: 'Client', subcodes: ['{urn:x}A', '{urn:y}B'] },
      { code: '{urn:x}A' },
      { code: 'Sender', subcodes: ['{urn:x}A', '{urn:y}B'] },
    ],
  ])('the fault %j is put in the terms of the version', async (init, in11, in12) => {
    const thrown = new SoapFault({ ...init, reason: '<&]]>', actor: 'urn:me' });
    const { fault } = await send(REQUEST, { functions: { getStock: () => Promise.reject(thrown) } });
    expect(fault).toMatchObject({ ...(version === '1.1' ? in11 : in12), reason: '<&]]>', actor: 'urn:me' });
  });

  test.each([
    [{ cdata: ['sku'] }, '<![CDATA[926-AA]]>'],
    [{ defaultNamespaces: true }, '<GetStock xmlns="urn:example:depot"><sku>'],
    [{ prolog: [{ comment: 'hi' }], indent: 1, lineEnd: '\r\n' }, '<!--hi-->\r\n<soap:Envelope'],
    [{ omitEmpty: true, selfClosing: false, defaults: true }, '<depot:id></depot:id>'],
    [{ encoding: 'utf-16' }, 'encoding="UTF-16"'],
    [{ encoding: 'us-ascii' }, 'encoding="US-ASCII"'],
  ])('client and handler write with %j', async (options, expected) => {
    const thrown = new SoapFault({ code: 'Client', reason: 'é€', detail: new depot.UnknownSku(SKU) });
    const fetch = createHandler(Depot, { getStock: () => Promise.reject(thrown) }, options);
    const texts = [];
    const onExchange = ({ requestText }) => texts.push(requestText);
    const soapHeaders = { account: { id: '' } };
    const client = createClient(Depot, {
      ...options,
      fetch,
      port,
      onExchange,
      soapHeaders,
      mustUnderstand: ['Account'],
    });
    expect(await rejectionOf(client.getStock(SKU))).toMatchObject({
      ...clientFault.fault,
      reason: 'é€',
      detail: SKU,
    });
    expect(texts).toEqual([expect.stringContaining(expected)]);
  });

  test('a function reads and sets headers', async () => {
    const fetch = createHandler(Depot, {
      getStock(_, { request, soapHeaders, reply }) {
        reply.soapHeaders.quota = { callsLeft: soapHeaders.account.id.length };
        reply.headerBlocks.push(new XmlElement({ name: '{urn:x}Trace' }));
        reply.headers.set('X-Echo', request.headers.get('X-Id'));
        return { count: 1 };
      },
    });
    const client = createClient(Depot, {
      fetch,
      port,
      headers: { 'X-Id': '5' },
      soapHeaders: { account: { id: 'abc' } },
    });
    const { soapHeaders, headerBlocks, headers } = await client.getStock.withResponse(SKU);
    expect([soapHeaders.quota.callsLeft, headerBlocks.length, headers.get('X-Echo')]).toEqual([3, 2, '5']);
  });
});

test.each([
  [envelope(REQUEST, { version: '1.2' }), 'application/soap+xml', 'DepotSoap', 1],
  [envelope(REQUEST), 'text/xml', 'DepotSoap12', 1],
  [envelope(REQUEST).replace('soap/envelope/', 'other'), 'text/xml', undefined, 2],
])(
  'an envelope of a version that is not served gets VersionMismatch: %#',
  async (body, type, port, count) => {
    const response = await post(body, { type, port });
    expect(response).toMatchObject({
      status: 500,
      type: 'text/xml; charset=utf-8',
      fault: { code: 'VersionMismatch' },
    });
    expect(response.fault.headerBlocks[0].children).toHaveLength(count);
  },
);

test('what is no SOAP request gets an HTTP status', async () => {
  const response = await createHandler(Depot, {})(new Request(URL));
  expect([response.status, response.headers.get('Allow')]).toEqual([405, 'POST']);
  expect((await post(envelope(REQUEST), { type: 'application/json' })).status).toBe(415);
  expect((await post(envelope(REQUEST), { maxRequestSize: 100 })).status).toBe(413);
});

test('it takes the reading and writing options', async () => {
  const body = envelope(REQUEST.replace('</d:sku>', '$&<d:new/>'));
  const { status, text } = await post(body, { plugins: [keepUnknown()], indent: 1, declaration: false });
  expect([status, text]).toEqual([200, expect.stringMatching(/^<soap:Envelope.*\n <soap:Body>/)]);
  expect((await post(envelope('<d:Other/>'), { lenient: true })).fault.code).toBe('Client');
});

test('the functions may be methods, and a misspelt one is refused', async () => {
  class Shelves {
    count = 3;
    getStock() {
      return { count: this.count };
    }
  }
  expect((await post(envelope(REQUEST), { functions: new Shelves() })).text).toContain('>3<');
  expect(() => createHandler(Depot, { getStok: getStock })).toThrow('Did you mean "getStock"?');
  expect(() => createHandler(depot.services, {})).toThrow('expected a member of the generated "services"');
});
