import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';
import { generate } from 'xsd-pastor';
import { createClient, createHandler, SoapFault } from 'xsd-pastor/soap';
import * as stored from '../fixtures/services-1/shop.js';
import { bundle, project, run, scratchFolder, typeErrors, writeFiles } from '../support/compile.js';
import { binding, header, LITERAL, message, only, portType, wsdlOf } from '../support/wsdl.js';
import { complexType, derived, element, schemaOf, sequence } from '../support/xsd.js';

const DEPOT = 'examples/depot/depot.wsdl';
const STORED = 'test/fixtures/services-1/shop.ts';
const CALL = `const fetch = createHandler(services.Depot, { getStock: ({ sku }) => ({ count: sku.length }) });
  console.log((await createClient(services.Depot, { fetch }).getStock({ sku: '926-AA' })).count);`;
const importing = (soap = 'xsd-pastor/soap') =>
  `import { createClient, createHandler } from '${soap}';\nimport { services } from './generated/index.js';\n`;

test('the types take what is right, and nothing else', async () => {
  const schema = wsdlOf(
    complexType('Shape', sequence([element('x', 'xs:int')]), 'abstract="true"') +
      derived('extension', 'Dot', 't:Shape') +
      complexType('Record', sequence([element('id', 'xs:int')])) +
      element('Drawing', 't:Shape') +
      element('services', 't:Record') +
      element('Word') +
      element('Any', 'xs:anyType'),
    [
      {
        name: 'Put',
        input: only('services'),
        output: only('Word'),
        boundInput: LITERAL + header('parameters', 'H'),
        boundOutput: LITERAL + header('parameters', 'H'),
      },
      { name: 'draw', input: only('Drawing'), output: only('Any') },
      {
        name: 'add',
        style: 'rpc',
        input: { a: 'type="xs:decimal"', r: 'type="t:Record"' },
        output: { sum: 'type="xs:long"' },
      },
      { name: 'ping' },
    ],
    message('H', only('Word')) +
      portType('Other', [{ name: 'other' }]) +
      binding('Third', 'Other', [{ name: 'other' }]),
  );
  schema.text = schema.text.replace('</service>', '<port name="Third" binding="t:Third"/>$&');
  const main = `${importing()}import { Dot, Services, type Word } from './generated/index.js';
    const client = createClient(services.Test, { soapHeaders: { word: 'a' }, indent: 2, plugins: [] });
    const word: Word = await client.put({ id: 1 });
    const { soapHeaders } = await client.put.withResponse(new Services({ id: 1 }), { soapHeaders: { word } });
    const text: string | undefined = soapHeaders.word?.value;
    const { sum }: { sum: bigint } = await client.add({ a: '1.5', r: { id: 1 } });
    await client.draw(new Dot({ x: 1 }));
    await client.ping();
    await client.ping({}, { timeout: 1 });
    await createClient(services.Test, { port: 'Third' }).other();
    await createClient(services.Test, { port: 'Twelve', fetch }).ping();
    createHandler(services.Test, {
      async put({ id }, { soapHeaders, reply }) {
        reply.soapHeaders.word = soapHeaders.word;
        return \`\${id + 1} \${text} \${sum}\`;
      },
      add: ({ a, r }) => ({ sum: a.toString().length + r.id }),
      ping() {},
    }) satisfies (request: Request) => Promise<Response>;
    createHandler(services.Test, { other() {} }, { port: 'Third' });
    ${[
      'client.putt({ id: 1 })',
      'client.put({})',
      'client.put()',
      "client.put({ id: '1' })",
      'client.put({ id: 1, ids: 2 })',
      'client.draw({ x: 1 })',
      'client.add({ a: 1 })',
      'client.ping({ a: 1 })',
      "client.ping({}, { soapHeaders: { word: 'a' } })",
      'client.other()',
      '(await client.put({ id: 1 })).values',
      "createClient(services.Test, { port: 'Fourth' })",
      "createClient(services.Test, { soapHeaders: { wort: 'a' } })",
      'createClient(services.Tests)',
      'createHandler(services.Test, { pong() {} })',
      'createHandler(services.Test, { add: () => ({}) })',
      'createHandler(services.Test, { add: ({ b }) => ({ sum: b }) })',
    ]
      .map((line) => `// @ts-expect-error\n${line};`)
      .join('\n')}`;
  const folder = await project({ schema }, { 'main.ts': main, 'stored.ts': readFileSync(STORED, 'utf8') });
  // One run of the compiler also serves JavaScript's declarations, and modules that lack parts or services.
  const others = {
    js: { schema: DEPOT, language: 'js' },
    single: { schema: DEPOT, language: 'js', style: 'single' },
    noParts: { schema: wsdlOf('', [{ name: 'ping' }]) },
    noServices: { schema: wsdlOf('', [{ name: 'ping', boundInput: '<soap:body use="encoded"/>' }]) },
  };
  for (const [name, options] of Object.entries(others)) {
    await generate({ ...options, format: false, destination: join(folder, name, 'generated') });
    if (options.language) writeFiles(folder, { [`${name}/main.ts`]: importing() + CALL });
  }
  expect(typeErrors(folder)).toEqual([]);
});

test("a client's method has the WSDL's documentation, which stays text", async () => {
  const documentation = 'Says hello. */ process.exit(1); /* @internal';
  const schema = wsdlOf(element('Word'), [
    { name: 'hi', documentation, action: "'\n${x}", fault: only('Word') },
  ]);
  const main = `${importing()}export const { hi } = createClient(services.Test);
    console.log(JSON.stringify(services.Test.ports[0]?.operations.hi?.action));`;
  const folder = await project({ schema, format: true }, { 'main.ts': main });
  expect(run(folder)).toBe(JSON.stringify("'\n${x}"));

  const paths = {
    'xsd-pastor/soap': ['src/runtime/soap/index.ts'],
    'xsd-pastor/codegen/v1/soap': ['src/runtime/soap/codegen-v1.ts'],
  };
  const program = ts.createProgram([join(folder, 'main.ts')], {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
    baseUrl: '.',
    paths,
  });
  const checker = program.getTypeChecker();
  const [call] = program.getSourceFile(join(folder, 'main.ts')).statements[2].declarationList.declarations;
  const shown = ts.displayPartsToString(
    checker.getTypeAtLocation(call.initializer).getProperty('hi').getDocumentationComment(checker),
  );
  expect(shown).toMatch(/^Says hello\..*One-way.*`SoapFault` may be:\n- `Word`/s);
});

test.each([
  { style: 'single', importExtension: 'none' },
  { language: 'js' },
  { language: 'js', style: 'single' },
])('the output %j has services', async (options) => {
  const folder = await project({ schema: DEPOT, ...options }, { 'main.ts': importing() + CALL });
  expect(run(folder)).toBe('6');
});

test('the mode return has services', async () => {
  const folder = scratchFolder();
  writeFiles(folder, {
    'main.ts': importing() + CALL,
    'generated/index.ts': await generate({ schema: DEPOT, mode: 'return' }),
  });
  expect(run(folder)).toBe('6');
});

test('standalone output has its own SOAP', async () => {
  const main = importing('./generated/runtime/soap/index.js') + CALL;
  const folder = await project({ schema: DEPOT, standalone: true }, { 'main.ts': main });
  expect(readFileSync(join(folder, 'generated/_shared/services.ts'), 'utf8')).not.toContain(
    "from 'xsd-pastor",
  );
  expect(run(folder)).toBe('6');
});

test('a WSDL adds the one export, and nothing to a program that does not use it', async () => {
  const body = element('services') + element('Other');
  const [wsdl, xsd] = [
    wsdlOf(body, [{ name: 'hi', input: only('services'), output: only('Other') }]),
    schemaOf(body),
  ];
  const exportsOf = async (schema) => Object.keys(await generate({ schema, mode: 'eval' }));
  expect(await exportsOf(wsdl)).toEqual([...(await exportsOf(xsd)), 'services'].sort());
  const main = "import { Services } from './generated/index.js'; console.log(new Services('a').toXml());";
  for (const style of ['single', 'multiple'])
    expect(bundle(await project({ schema: wsdl, style }, { 'main.ts': main }))).not.toMatch(
      /SOAP|xmlsoap|bindings: \[|\bOther\b/,
    );
});

test('stored services work', async () => {
  const { services, Item } = stored;
  const fetch = createHandler(services.Test, {
    find: ({ id }, { soapHeaders }) => ({ item: { id: id + soapHeaders.token } }),
    put: (detail) => Promise.reject(new SoapFault({ reason: 'full', detail })),
  });
  const client = createClient(services.Test, { fetch, port: 'Twelve', soapHeaders: { token: 2 } });
  const { result, requestText } = await client.find.withResponse({ id: 1 });
  expect([result.item.id, requestText]).toEqual([3, expect.stringContaining('"urn:rpc"')]);
  await expect(client.put({ id: 1 })).rejects.toMatchObject({ code: 'Receiver', detail: expect.any(Item) });
  expect(services.Test.ports.map(({ operations }) => operations.put.action)).toEqual([
    'urn:test:put',
    'urn:twelve',
  ]);
});
