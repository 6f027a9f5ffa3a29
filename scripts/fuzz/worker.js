// Makes each case from its number, and checks it.
import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { generate } from 'xsd-pastor';
import { attempt, checkDocument, checkJson } from './checks.js';
import { mutateBytes, mutateJson, mutateText } from './mutate.js';
import { randomFor } from './random.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const load = (text, options) => generate({ schema: { text }, mode: 'eval', cache: false, ...options });

const samples = [];
for (const [schemaPath, name, xsdVersion, weight] of [
  ['test/fixtures/samples/library.xsd', 'library', '1.0', 4],
  ['test/fixtures/samples/survey.xsd', 'survey', '1.1', 2],
  ['examples/order/order.xsd', 'order', '1.0', 1],
]) {
  const [xsd, xml] = [read(schemaPath), read(`test/fixtures/samples/${name}.xml`)];
  const module = await load(xsd, { xsdVersion });
  const json = JSON.stringify(module.parseXml(xml));
  samples.push(...Array(weight).fill({ xsd, xml, json, module, xsdVersion }));
}

/** The input, and a check that says whether it was accepted. */
function caseOf(random) {
  const { xsd, xml, json, module, xsdVersion } = random.pick(samples);
  const roll = random.below(20);
  if (roll < 5) {
    const input = mutateJson(json, random);
    return { kind: 'JSON', input, check: () => checkJson(module, input) };
  }
  if (roll < 17) {
    const text = mutateText(xml, random);
    const input = roll < 7 ? mutateBytes(text, random) : text;
    return { kind: 'documents', input, check: () => checkDocument(module, input, random) };
  }
  const input = mutateText(xsd, random, true);
  const options = { xsdVersion: random.oneIn(3) ? '1.1' : xsdVersion, lenient: random.oneIn(3) };
  async function check() {
    const { value } = await attempt('SchemaError', () => load(input, options));
    if (value) await checkDocument(value, xml, random);
    return value !== undefined;
  }
  return { kind: 'schemas', input, check };
}

const prototypeKeys = () => [Object, Array, Function].flatMap((c) => Reflect.ownKeys(c.prototype)).length;
const keysAtStart = prototypeKeys();
const { first, last, deadline } = workerData;
for (let number = first; number <= last && Date.now() < deadline; number++) {
  const { kind, input, check } = caseOf(randomFor(number));
  parentPort.postMessage({ number, kind, input });
  try {
    const isAccepted = await check();
    if (prototypeKeys() !== keysAtStart) throw new Error('a prototype was changed');
    parentPort.postMessage({ isAccepted });
  } catch (error) {
    parentPort.postMessage({ error });
  }
}
