// Makes each case from its number, and checks it.
import { parentPort, workerData } from 'node:worker_threads';
import { checkCost } from './budget.js';
import { attempt, checkDocument, checkJson } from './checks.js';
import { flood } from './flood.js';
import { mutateBytes, mutateJson, mutateText } from './mutate.js';
import { randomFor } from './random.js';
import { load, samplesFor } from './samples.js';

/** Up to this length, a flood also gets the checks of other documents. */
const SHORT_FLOOD = 10_000;

function floodCase(module, xml, random) {
  const input = flood(random.oneIn(4) ? mutateText(xml, random) : xml, random);
  async function check() {
    const isValid = await checkCost(module, input);
    return input.length > SHORT_FLOOD ? isValid : checkDocument(module, input, random);
  }
  return { kind: 'floods', input, check };
}

/** The input, and a check that says whether it was accepted. */
function caseOf(samples, random) {
  const { xsd, xml, json, module, xsdVersion } = random.pick(samples);
  if (random.oneIn(4)) return floodCase(module, xml, random);
  const roll = random.below(xsd === undefined ? 17 : 20);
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
    if (value && random.oneIn(4)) await checkCost(value, flood(xml, random));
    return value !== undefined;
  }
  return { kind: 'schemas', input, check };
}

const prototypeKeys = () => [Object, Array, Function].flatMap((c) => Reflect.ownKeys(c.prototype)).length;
const keysAtStart = prototypeKeys();
const { first, last, deadline, corpus } = workerData;
for (let number = first; number <= last && Date.now() < deadline; number++) {
  const { kind, input, check } = caseOf(await samplesFor(number, corpus), randomFor(number));
  parentPort.postMessage({ number, kind, input });
  try {
    const isAccepted = await check();
    if (prototypeKeys() !== keysAtStart) throw new Error('a prototype was changed');
    parentPort.postMessage({ isAccepted });
  } catch (error) {
    parentPort.postMessage({ error });
  }
}
