import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterEach } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { createClient } from 'xsd-pastor/soap';
import { complexType, sequence } from '../../support/xsd.js';

export const DEPOT_WSDL = fileURLToPath(new URL('../../../examples/depot/depot.wsdl', import.meta.url));
export const depot = await generate({ schema: DEPOT_WSDL, mode: 'eval' });
export const { Depot } = depot.services;

export const SOAP = {
  '1.1': { namespace: 'http://schemas.xmlsoap.org/soap/envelope/', type: 'text/xml', port: 'DepotSoap' },
  '1.2': {
    namespace: 'http://www.w3.org/2003/05/soap-envelope',
    type: 'application/soap+xml',
    port: 'DepotSoap12',
  },
};
export const VERSIONS = Object.keys(SOAP);
export const SKU = { sku: '926-AA' };
export const REQUEST = '<d:GetStock><d:sku>926-AA</d:sku></d:GetStock>';
export const RESULT = '<d:GetStockResponse><d:count>7</d:count></d:GetStockResponse>';

/** Declares the prefixes `s` for SOAP, `d` for the depot, `t` for tests' schemas, and `xsi`. */
export function envelope(body, { headers = '', version = '1.1' } = {}) {
  const prefixes =
    'xmlns:d="urn:example:depot" xmlns:t="urn:test" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  const header = headers && `<s:Header>${headers}</s:Header>`;
  return `<s:Envelope xmlns:s="${SOAP[version].namespace}" ${prefixes}>${header}<s:Body>${body}</s:Body></s:Envelope>`;
}

export const faultOf = (reason, detail = '', code = 's:Client') =>
  `<s:Fault><faultcode>${code}</faultcode><faultstring>${reason}</faultstring><detail>${detail}</detail></s:Fault>`;

/** A global element with these children. */
export const wrapper = (name, ...children) =>
  `<xs:element name="${name}">${complexType('', sequence(children)).replace('name=""', '')}</xs:element>`;

/** A `fetch` that gives this reply, and keeps what it was called with in `calls`. */
export function replying(body, { status = 200, type = 'text/xml', headers = {} } = {}) {
  const fetch = async (url, init) => {
    fetch.calls.push({ url, ...init });
    return new Response(body, { status, headers: { 'Content-Type': type, ...headers } });
  };
  fetch.calls = [];
  return fetch;
}

export const clientGetting = (body, response = {}, options = {}) =>
  createClient(Depot, { fetch: replying(body, response), ...options });

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('it did not reject')),
    (error) => error,
  );

const servers = [];
afterEach(async () => {
  for (const server of servers.splice(0)) {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
});

/** A server on loopback, which is closed after the test. */
export async function listen(listener?) {
  const server = createServer(listener);
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, url: `http://127.0.0.1:${server.address().port}/soap` };
}

export function serve(handler) {
  return listen(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    const init = { method, headers, body: Readable.toWeb(incoming), duplex: 'half' };
    const response = await handler(new Request(`http://127.0.0.1${incoming.url}`, init));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
}
