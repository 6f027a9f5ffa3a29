// Both directions against node-soap, on loopback.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import soap from 'soap';
import { generate } from 'xsd-pastor';
import { createClient, createHandler, SoapFault, usernameToken } from 'xsd-pastor/soap';
import { scratchFolder, writeFiles } from '../../support/compile.js';
import { only, wsdlOf } from '../../support/wsdl.js';
import { element } from '../../support/xsd.js';
import {
  Depot,
  depot,
  DEPOT_WSDL,
  listen,
  rejectionOf,
  serve,
  SKU,
  SOAP,
  VERSIONS,
  wrapper,
} from './support.js';

const NAMESPACE = 'urn:example:depot';
const RPC = wsdlOf(wrapper('Unused'), [
  {
    name: 'add',
    style: 'rpc',
    input: { a: 'type="xs:int"', b: 'type="xs:int"' },
    output: { sum: 'type="xs:int"' },
    boundInput: '<soap:body use="literal" namespace="urn:test"/>',
    boundOutput: '<soap:body use="literal" namespace="urn:test"/>',
  },
]);

async function nodeSoapServer(wsdl, services, version) {
  const { server, url } = await listen((_, response) => response.end());
  const options = { path: '/soap', xml: wsdl, services, forceSoap12Headers: version === '1.2' };
  const listening = await new Promise((resolve, reject) => {
    const started = soap.listen(server, {
      ...options,
      callback: (error) => (error ? reject(error) : resolve(started)),
    });
  });
  return { url, listening };
}

function pathOf({ text }) {
  const folder = scratchFolder();
  writeFiles(folder, { 'test.wsdl': text });
  return join(folder, 'test.wsdl');
}

const nodeSoapClient = (path, endpoint, version) =>
  soap.createClientAsync(path, { endpoint, forceSoap12Headers: version === '1.2', disableCache: true });

describe.each(VERSIONS)('SOAP %s', (version) => {
  const { port } = SOAP[version];
  const startDepot = (operations) =>
    nodeSoapServer(
      readFileSync(DEPOT_WSDL, 'utf8'),
      { Depot: { DepotSoap: operations, DepotSoap12: operations } },
      version,
    );

  describe("our client and node-soap's server", () => {
    test('exchange a result and headers', async () => {
      let seen;
      const { url, listening } = await startDepot({
        GetStock(input, _, headers) {
          seen = { input, headers };
          return { count: 7 };
        },
      });
      listening.addSoapHeader({ Quota: { callsLeft: 99 } }, '', 'd', NAMESPACE);
      const client = createClient(Depot, { url, port, soapHeaders: { account: { id: 'a & b' } } });
      const { result, soapHeaders, responseText } = await client.getStock.withResponse(SKU);
      expect(seen).toEqual({ input: SKU, headers: { Account: { id: 'a & b' } } });
      expect(result).toEqual(new depot.GetStockResponse({ count: 7 }));
      expect(soapHeaders.quota.callsLeft).toBe(99);
      expect(responseText).toContain(SOAP[version].namespace);
    });

    test('exchange a fault with its detail', async () => {
      const detail = { $xml: `<UnknownSku xmlns="${NAMESPACE}"><sku>926-AA</sku></UnknownSku>` };
      const Fault =
        version === '1.1'
          ? { faultcode: 'soap:Client', faultstring: 'not kept', detail, statusCode: 500 }
          : { Code: { Value: 'soap:Sender' }, Reason: { Text: 'not kept' }, Detail: detail, statusCode: 400 };
      const { url } = await startDepot({ GetStock: () => Promise.reject({ Fault }) });
      const fault = await rejectionOf(createClient(Depot, { url, port }).getStock(SKU));
      expect(fault).toBeInstanceOf(SoapFault);
      expect(fault).toMatchObject({ reason: 'not kept', isClientFault: true, detail: SKU });
      expect(fault.detail).toBeInstanceOf(depot.UnknownSku);
    });

    test('exchange a one-way message', async () => {
      const seen = [];
      const { url } = await startDepot({ Restock: (input) => void seen.push(input) });
      expect(await createClient(Depot, { url, port }).restock({ ...SKU, count: 2 })).toBeUndefined();
      expect(seen).toEqual([{ ...SKU, count: 2 }]);
    });

    test('agree on the digest of a password', async () => {
      const { url, listening } = await startDepot({ GetStock: () => ({ count: 1 }) });
      listening.authenticate = ({ UsernameToken: { Username, Password, Nonce, Created } }) =>
        Username === 'ann' && Password.$value === soap.passwordDigest(Nonce.$value, Created, 'pässword');
      const callAs = (password) =>
        createClient(Depot, {
          url,
          port,
          headerBlocks: [usernameToken({ username: 'ann', password, digest: true, expiresIn: 60 })],
        }).getStock(SKU);
      expect(await callAs('pässword')).toMatchObject({ count: 1 });
      expect(await rejectionOf(callAs('wrong'))).toMatchObject({
        name: 'SoapFault',
        code: 'Client',
        status: 401,
      });
    });

    test('exchange rpc/literal', async () => {
      const operations = { add: ({ a, b }) => ({ sum: Number(a) + Number(b) }) };
      const { url } = await nodeSoapServer(
        RPC.text,
        { Test: { Eleven: operations, Twelve: operations } },
        version,
      );
      const { services } = await generate({ schema: RPC, mode: 'eval' });
      const client = createClient(services.Test, { url, port: version === '1.1' ? 'Eleven' : 'Twelve' });
      expect(await client.add({ a: 2, b: 3 })).toEqual({ sum: 5 });
    });
  });

  describe("node-soap's client and our handler", () => {
    async function connect(functions, options = {}) {
      const { url } = await serve(createHandler(Depot, functions, options));
      return nodeSoapClient(DEPOT_WSDL, url, version);
    }

    test('exchange a result and headers', async () => {
      let seen;
      const client = await connect({
        getStock(input, context) {
          seen = [input.sku, context.soapHeaders.account.id, context.version];
          context.reply.soapHeaders.quota = { callsLeft: 99 };
          return { count: 7 };
        },
      });
      client.addSoapHeader({ Account: { id: 'harbour' } }, '', 'd', NAMESPACE);
      const [result, , headers] = await client.GetStockAsync(SKU);
      expect(seen).toEqual(['926-AA', 'harbour', version]);
      expect(result).toEqual({ count: 7 });
      expect(Number(headers.Quota.callsLeft)).toBe(99);
    });

    test('exchange a fault with its detail', async () => {
      const fault = new SoapFault({ code: 'Client', reason: 'not kept', detail: new depot.UnknownSku(SKU) });
      const client = await connect({ getStock: () => Promise.reject(fault) });
      const { root, response } = await rejectionOf(client.GetStockAsync(SKU));
      expect([response.status, root.Envelope.Body.Fault]).toMatchObject(
        version === '1.1'
          ? [500, { faultcode: 'soap:Client', faultstring: 'not kept', detail: { UnknownSku: SKU } }]
          : [
              400,
              {
                Code: { Value: 'soap:Sender' },
                Reason: { Text: { $value: 'not kept' } },
                Detail: { UnknownSku: SKU },
              },
            ],
      );
    });

    test('exchange a one-way message, and a fault for one that is not valid', async () => {
      const seen = [];
      const client = await connect({ restock: ({ count }) => seen.push(count) });
      await client.RestockAsync({ ...SKU, count: 2 });
      // node-soap writes the keys in their own order.
      const { body } = await rejectionOf(client.RestockAsync({ count: 3, ...SKU }));
      expect(body).toContain('/Envelope/Body/Restock/count');
      expect(seen).toEqual([2]);
    });

    test('exchange a UsernameToken, which must be understood', async () => {
      const textAt = (parent, local) => parent.children.find((child) => child.name?.local === local).text;
      const getStock = (_, { headerBlocks: [security] }) => {
        const token = security.children.find((child) => child.name?.local === 'UsernameToken');
        const hash = createHash('sha1')
          .update(textAt(token, 'Nonce'), 'base64')
          .update(`${textAt(token, 'Created')}secret`);
        return { count: Number(hash.digest('base64') === textAt(token, 'Password')) };
      };
      const call = async (options) => {
        const client = await connect({ getStock }, options);
        client.setSecurity(
          new soap.WSSecurity('ann', 'secret', { passwordType: 'PasswordDigest', mustUnderstand: true }),
        );
        return client.GetStockAsync(SKU);
      };
      expect((await call({ understands: ['Security'] }))[0]).toEqual({ count: 1 });
      expect((await rejectionOf(call({}))).body).toContain('soap:MustUnderstand');
    });

    test('exchange rpc/literal', async () => {
      const { services } = await generate({ schema: RPC, mode: 'eval' });
      const { url } = await serve(createHandler(services.Test, { add: ({ a, b }) => ({ sum: a + b }) }));
      const [result] = await (await nodeSoapClient(pathOf(RPC), url, version)).addAsync({ a: 2, b: 3 });
      expect(Number(result.sum)).toBe(5);
    });

    test('exchange MTOM', async () => {
      const schema = wsdlOf(wrapper('Put', element('data', 'xs:base64Binary')), [
        { name: 'Put', input: only('Put') },
      ]);
      const { services } = await generate({ schema, mode: 'eval' });
      const seen = [];
      const { url } = await serve(createHandler(services.Test, { put: ({ data }) => seen.push([...data]) }));
      const client = await nodeSoapClient(pathOf(schema), url, version);
      const data = {
        $xml: '<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:one"/>',
      };
      const attachments = [
        { mimetype: 'image/png', contentId: 'one', name: 'a.png', body: Buffer.from([0, 255, 13, 10]) },
      ];
      await client.PutAsync({ data }, { attachments });
      expect(seen).toEqual([[0, 255, 13, 10]]);
    });
  });
});
