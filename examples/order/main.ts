// Reads an order, changes it, validates it and writes it.
import { readFileSync } from 'node:fs';
import { Decimal } from 'xsd-pastor/runtime';
import { Line, Order, Pickup } from './generated/index.js';

const order = Order.fromXml(readFileSync('order.xml'));
if (order.delivery instanceof Pickup) console.log(`${order.customer} collects at ${order.delivery.store}`);

const line = new Line({ sku: '92-AA', quantity: 2, price: { value: '9.90', currency: 'EUR' } });
order.line.push(line);
for (const { path, message } of order.validate()) console.log(`${path}  ${message}`);

line.sku = '926-AA';
const amounts = order.line.map(({ price, quantity }) => price.value.multiply(quantity));
console.log(`Total: ${amounts.reduce((sum, amount) => sum.add(amount), Decimal.from(0))}`);
console.log(order.toXml({ indent: 2 }));
