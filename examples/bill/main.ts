// Turns an order record into a bill, and has the customer's rules check it before it is sent.
import { Decimal, onWarning } from 'xsd-pastor/runtime';
import { Bill } from './generated/index.js';
import { rules } from './generated/rules.js';

const order = {
  placed: '2026-03-02',
  items: [
    { barcode: '2000000000015', count: 2, unitPrice: '9.90' },
    { barcode: '2000000000023', count: 1, unitPrice: '120.00' },
  ],
};

const bill = new Bill({
  currency: 'EUR',
  issued: order.placed,
  due: '2026-04-01',
  line: order.items.map((item) => ({ article: item.barcode, quantity: item.count, price: item.unitPrice })),
  total: '129.90',
});

// The XSD has nothing against this bill, but the rules have.
for (const { severity, code, path, message } of bill.validate({ checks: [rules] }))
  console.log(`${severity} ${code} at ${path}: ${message}`);

bill.line[1]!.article = '2000000000022';
bill.total = bill.line.reduce((sum, line) => sum.add(line.price.multiply(line.quantity)), Decimal.from(0));

// An error would throw here. The warning does not.
const logWarning = onWarning(({ message }) => console.log(`Sent all the same: ${message}`));
console.log(bill.toXml({ indent: 2, checks: [rules, logWarning] }));
