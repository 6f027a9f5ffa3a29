import { Order, Pickup, validateXml } from './generated/index.js';
import { Decimal } from './generated/runtime/index.js';

const order = new Order({
  id: 'a1',
  customer: 'Ada',
  phone: '1',
  delivery: new Pickup({ store: 'North' }),
  line: [{ sku: '926-AA', quantity: 2, price: { value: Decimal.from('12.50'), currency: 'EUR' } }],
});
console.log(`${Order.fromXml(order.toXml()).line[0]?.price.value}`, validateXml('<Order/>')[0]?.code);
