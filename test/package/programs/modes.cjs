// Uses all three modes, through `import` or `require` as the argument says, and prints what each reads.
const { readFileSync, writeFileSync } = require('node:fs');

const load = process.argv[2] === 'import' ? (name) => import(name) : async (name) => require(name);

async function main() {
  const { generate } = await load('xsd-pastor');
  const { Decimal } = await load('xsd-pastor/runtime');
  const options = { schema: 'order.xsd', language: 'js' };
  await generate({ ...options, destination: 'offline' });
  writeFileSync('returned.js', await generate({ ...options, mode: 'return' }));
  const modules = {
    offline: await import('./offline/index.js'),
    return: await import('./returned.js'),
    eval: await generate({ ...options, mode: 'eval' }),
  };
  for (const [mode, { Order }] of Object.entries(modules)) {
    const order = Order.fromXml(readFileSync('order.xml'));
    order.line[0].price.value = order.line[0].price.value.add(Decimal.from('0.25'));
    console.log(mode, /<price.*<\/price>/.exec(order.toXml())[0]);
  }

  const { validateXml } = await generate({ schema: 'range.xsd', mode: 'eval', xsdVersion: '1.1' });
  console.log(
    'assert',
    ...['<range low="1" high="2"/>', '<range low="2" high="1"/>'].map((xml) => validateXml(xml).length),
  );

  for (const entry of Object.keys(require('xsd-pastor/package.json').exports)) {
    if (!entry.endsWith('.json')) await load(`xsd-pastor${entry.slice(1)}`);
  }
}

main();
