// A tRPC router whose inputs are generated types. It is compiled, and called through tRPC's own HTTP handler.
import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { Currency, Line, Quantity } from './generated/index.js';

const { router, procedure } = initTRPC.create();
const shop = router({
  double: procedure.input(Quantity).mutation(({ input }) => 2 * input),
  lower: procedure.input(Currency).mutation(({ input }) => input.toLowerCase()),
  total: procedure.input(Line).mutation(({ input }) => String(input.price.value.multiply(input.quantity))),
});

async function call(path: string, input: unknown): Promise<unknown> {
  const headers = { 'content-type': 'application/json' };
  const req = new Request(`http://localhost/api/${path}`, {
    method: 'POST',
    headers,
    body: JSON.stringify(input),
  });
  const response = await fetchRequestHandler({ endpoint: '/api', req, router: shop });
  return response.ok ? (await response.json()).result.data : response.status;
}

const line = { sku: '926-AA', quantity: 2, price: { value: '1.25', currency: 'EUR' } };
const results = await Promise.all([
  call('double', 5),
  call('double', 1000),
  call('double', null),
  call('lower', 'EUR'),
  call('lower', 5),
  call('total', line),
  call('total', { ...line, sku: '92' }),
]);
console.log(JSON.stringify(results));
