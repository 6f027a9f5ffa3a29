import { createClient, createHandler, SoapFault } from 'xsd-pastor/soap';
import { services, UnknownSku } from './generated/index.js';

const shelves = new Map([['926-AA', 7]]);
const handler = createHandler(services.Depot, {
  getStock({ sku }) {
    const count = shelves.get(sku);
    if (count !== undefined) return { count };
    throw new SoapFault({ code: 'Client', reason: 'not kept here', detail: new UnknownSku({ sku }) });
  },
  restock({ sku, count }) {
    shelves.set(sku, (shelves.get(sku) ?? 0) + count);
  },
});

// The handler stands in for the network. For a real service, give `url` and leave out `fetch`.
const client = createClient(services.Depot, { fetch: handler, soapHeaders: { account: { id: 'harbour' } } });

await client.restock({ sku: '926-AA', count: 5 });
const { result, requestText } = await client.getStock.withResponse({ sku: '926-AA' }, { indent: 2 });
console.log(`${requestText}In stock: ${result.count}`);

try {
  await client.getStock({ sku: '111-ZZ' });
} catch (error) {
  if (!(error instanceof SoapFault && error.detail instanceof UnknownSku)) throw error;
  console.log(`${error.detail.sku} is ${error.reason}`);
}
