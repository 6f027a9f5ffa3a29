// node scripts/check-wsdl.js FOLDER [--keep]
// For each WSDL file in the folder: the output compiles strictly, a misspelt operation does not, and every operation
// of every port takes sampled messages from a client to a handler and back. Nothing is sent over the network.
// Needs `npm run build`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { generate, parseSchema } from 'xsd-pastor';
import { readFragment } from 'xsd-pastor/runtime';
import { createClient, createHandler, SoapFault } from 'xsd-pastor/soap';
import { sample } from 'xsd-pastor/tools';
import { strictOptions } from '../test/support/strict-options.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: 'boolean' } },
});
if (positionals.length !== 1) {
  console.error('Usage: node scripts/check-wsdl.js FOLDER [--keep]');
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const SAMPLES_NAMESPACE = 'urn:example:samples';
const url = 'http://127.0.0.1/unused';

let failures = 0;
function fail(where, message) {
  failures++;
  console.log(`${where}: ${message}`);
}

/** `sample` starts from a global element, so a part with a type gets one in a schema of its own. */
async function sampleOfType(path, type, seed) {
  const { name, namespace } = type.meta;
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${SAMPLES_NAMESPACE}" xmlns="${namespace}">
    <xs:import namespace="${namespace}"/><xs:element name="part" type="${name}"/></xs:schema>`;
  const model = await parseSchema([path, { text }]);
  const xml = await sample(model, { root: `{${SAMPLES_NAMESPACE}}part`, seed });
  if (typeof type === 'function') return readFragment(type, '*', xml);
  return (await generate({ model, mode: 'eval' })).parseXml(xml).value;
}

/** Makes values for parts, each with a new seed. */
function samplerFor(path, model) {
  let seed = 0;
  async function part({ element, type }) {
    if (!element) return sampleOfType(path, type.builtIn ?? type, ++seed);
    const { name, namespace } = element.meta;
    return element.fromXml(await sample(model, { root: `{${namespace}}${name}`, seed: ++seed }));
  }
  async function parts(list = []) {
    const values = {};
    for (const each of list) values[each.field] = await part(each);
    return values;
  }
  async function message({ wrapper, body = [], headers } = {}) {
    const values = await parts(body);
    const isOneElement = !wrapper && body.length === 1 && body[0].element;
    const whole = isOneElement ? values[body[0].field] : values;
    return { body: body.length > 0 ? whole : undefined, headers: await parts(headers) };
  }
  return { part, message };
}

/** The JSON form without `$xml`, since prefixes differ inside an envelope. */
const contentOf = (value) =>
  JSON.parse(
    JSON.stringify([value], (key, each) =>
      key === '$xml' ? undefined : typeof each === 'bigint' ? `${each}n` : each,
    ),
  );

async function roundTrip(service, port, key, sampler, where) {
  const { input, output, faults = [] } = port.operations[key];
  const [request, reply] = [await sampler.message(input), await sampler.message(output)];
  const expectSame = (what, actual, expected) => {
    if (!isDeepStrictEqual(contentOf(actual), contentOf(expected)))
      fail(where, `the ${what} changed on its way`);
  };
  let received;
  let detail;
  const operation = (body, context) => {
    received = { body, headers: context.soapHeaders };
    if (detail !== undefined) throw new SoapFault({ reason: 'sampled', detail });
    context.reply.soapHeaders = reply.headers;
    return reply.body;
  };
  const onError = (error) => fail(where, error);
  const handler = createHandler(service, { [key]: operation }, { port: port.name, onError });
  const client = createClient(service, {
    port: port.name,
    url,
    fetch: handler,
    soapHeaders: request.headers,
  });

  const { result, soapHeaders } = await client[key].withResponse(request.body);
  expectSame('request', received, request);
  expectSame('reply', { body: result, headers: soapHeaders }, reply);
  for (const fault of faults) {
    detail = await sampler.part(fault);
    expectSame('fault', (await client[key](request.body).catch((error) => error)).detail, detail);
  }
}

/** A program that compiles only if the client has each operation, and no misspelt one. */
function programFor(services) {
  const lines = Object.entries(services).flatMap(([name, { ports }]) =>
    ports.flatMap((port) => {
      const client = `createClient(services.${name}, { port: ${JSON.stringify(port.name)} })`;
      const keys = Object.keys(port.operations);
      return [
        ...keys.map((key) => `void ${client}.${key};`),
        '// @ts-expect-error',
        `void ${client}.${keys[0]}_;`,
      ];
    }),
  );
  if (lines.length === 0) return 'export {};';
  return [
    "import { createClient } from 'xsd-pastor/soap';",
    "import { services } from './index.js';",
    ...lines,
  ].join('\n');
}

async function checkFile(path, destination) {
  const file = basename(path);
  const model = await parseSchema(path);
  await generate({ model, destination, format: false });
  const outfile = join(destination, 'bundle.js');
  buildSync({
    entryPoints: [join(destination, 'index.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  const { services } = await import(pathToFileURL(outfile));
  writeFileSync(join(destination, 'main.ts'), programFor(services));

  const sampler = samplerFor(path, model);
  let count = 0;
  for (const service of Object.values(services)) {
    for (const port of service.ports) {
      for (const key of Object.keys(port.operations)) {
        const where = `${file} ${port.name} ${key}`;
        await roundTrip(service, port, key, sampler, where).catch((error) => fail(where, error));
        count++;
      }
    }
  }
  // Counted in the text, so that an operation which the generator drops in silence is noticed.
  const stated =
    readFileSync(path, 'utf8').match(/<[\w.-]+:operation\s[^>]*\b(soapAction|style)=/g)?.length ?? 0;
  const isEncoded = model.warnings.some(({ message }) => message.includes('/encoded is not covered'));
  if (count < stated && !isEncoded)
    fail(file, `it binds ${stated} operations to SOAP, but "services" has ${count}`);
  console.log(`${file}: ${count} operations`);
  for (const { message } of model.warnings) console.log(`  ${message}`);
}

function compile(folder) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    ...strictOptions,
    erasableSyntaxOnly: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const compiler = join(root, 'node_modules/typescript-newest/bin/tsc');
  const { status } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd: folder,
    stdio: 'inherit',
  });
  if (status !== 0) fail('compiler', 'the output does not compile');
}

const files = readdirSync(positionals[0]).filter((name) => name.endsWith('.wsdl'));
mkdirSync(join(root, '.scratch'), { recursive: true });
// Inside the package, so that the output finds `xsd-pastor` by its own name.
const folder = mkdtempSync(join(root, '.scratch/wsdl-'));
for (const file of files) {
  await checkFile(join(positionals[0], file), join(folder, basename(file, '.wsdl'))).catch((error) =>
    fail(file, error),
  );
}
compile(folder);
if (!options.keep) rmSync(folder, { recursive: true });
console.log(`${files.length} files, ${failures} failures`);
process.exitCode = failures > 0 || files.length === 0 ? 1 : 0;
