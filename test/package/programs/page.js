// Runs in the browser, as the page's own script, where the policy applies.
/* global document, DOMParser */
import { Decimal, XmlError } from 'xsd-pastor/runtime';
import { Line, Order, parseJson, streamXml, validateXmlStream } from './generated/index.js';
import { rules } from './generated/rules.js';
import { validateXml as validateRange } from './range/index.js';

const bodyOf = async (path) => (await fetch(path)).body;

function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

async function useGeneratedCode() {
  const order = Order.fromXml(await (await fetch('order.xml')).arrayBuffer());
  order.line.push(new Line({ sku: '100-ZZ', quantity: 1, price: { value: '0.10', currency: 'GBP' } }));
  const copy = parseJson(JSON.stringify(order));
  const parsed = new DOMParser().parseFromString(copy.toXml(), 'text/xml');
  let total = Decimal.from(0);
  for await (const line of streamXml(await bodyOf('long.xml'), Line)) total = total.add(line.price.value);
  return {
    prices: [...parsed.querySelectorAll('price')].map(({ textContent }) => textContent),
    rejects: failureOf(() => Order.fromXml('<Order/>')) instanceof XmlError,
    total: String(total),
    streamed: (await validateXmlStream(await bodyOf('bad.xml'))).map(({ code, line }) => [code, line]),
    ruled: [rules.validate(copy.toXml()), order.validate({ checks: [rules] })].map((issues) =>
      issues.map(({ code, message }) => `${code} ${message}`),
    ),
    asserted: ['<range low="1" high="2"/>', '<range low="2" high="1"/>'].map(
      (xml) => validateRange(xml).length,
    ),
  };
}

async function main() {
  const violations = [];
  const probed = new Promise((resolve) => {
    document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
      violations.push(blockedURI);
      if (blockedURI === 'inline') resolve();
    });
  });
  const results = await useGeneratedCode();
  // Two breaches on purpose. Reports come in order, so any from the generated code would be ahead of them.
  const evalFailure = failureOf(() => new Function('return 1'))?.name;
  if (evalFailure) {
    document.head.append(Object.assign(document.createElement('script'), { textContent: '1' }));
    await probed;
  }
  return { ...results, evalFailure, violations };
}

const report = await main().catch((error) => ({ error: error.stack }));
document.body.append(
  Object.assign(document.createElement('output'), { textContent: JSON.stringify(report) }),
);
