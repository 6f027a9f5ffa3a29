// Holds the JSON Schema of each family in a corpus against ajv: node scripts/check-json-schema.js CORPUS [--skip FAMILY]
// ajv must accept the JSON of every valid sample. For mutations of that JSON, it must agree with the classes.
// Needs a build. The corpus is a folder with a manifest.json of { family, entries, locations, samples }.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import Ajv from 'ajv-newest/dist/2020.js';
import { generate, parseSchema } from 'xsd-pastor';
import { jsonSchema } from 'xsd-pastor/tools';
import { randomFor } from './fuzz/random.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    skip: { type: 'string', multiple: true, default: [] },
    only: { type: 'string' },
    mutations: { type: 'string', default: '100' },
  },
});
const corpus = resolve(positionals[0]);
/** ajv compiles all that a schema can reach, and recurses while it does. Beyond this, it gets a definition at a time. */
const MOST_DEFINITIONS = 150;
const LARGEST_MUTATED = 60_000;

function validatorFor(schema) {
  const ajv = new Ajv({ strictTypes: true, inlineRefs: false, code: { optimize: false } });
  if (!ajv.validateSchema(schema)) throw new Error(ajv.errorsText());
  const { $defs = {}, ...top } = schema;
  if (Object.keys($defs).length <= MOST_DEFINITIONS) return ajv.compile(schema);
  const compile = (part) =>
    ajv.compile(JSON.parse(JSON.stringify(part).replaceAll('"$ref":"#/$defs/', '"later":"')));
  const compiled = new Map();
  ajv.addKeyword({
    keyword: 'later',
    errors: false,
    validate: (name, data) =>
      (compiled.get(name) ?? compiled.set(name, compile($defs[name])).get(name))(data),
  });
  return compile(top);
}

/** Each value with its holder and key, but for what the schema leaves open: `$xml`, and declared elements in wildcards. */
function placesIn(json) {
  const places = [];
  const holders = [json];
  for (const holder of holders) {
    for (const [key, value] of Object.entries(holder)) {
      if (key.startsWith('$') || value?.$element) continue;
      places.push([holder, key]);
      if (typeof value === 'object' && value !== null) holders.push(value);
    }
  }
  return places;
}

const MUTATIONS = {
  'wrong kind': (holder, key) => (holder[key] = Array.isArray(holder[key]) ? 'a' : [[true]]),
  'missing field': (holder, key) => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
  'unknown field': (holder) => (Array.isArray(holder) ? holder.push(holder[0]) : (holder.noSuchField = 1)),
  'other value': (holder, key, pick) => {
    const value = holder[key];
    if (typeof value === 'number') holder[key] = pick([-1, 0, 0.5, 1e4, 1e11]);
    else if (/^-?[\d.]+$/.test(value)) holder[key] = pick(['-1', '0', '999', '0.1234567', '9'.repeat(25)]);
    else if (typeof value === 'string') holder[key] = pick(['', 'x y', `${value}~`, 'x'.repeat(3000)]);
  },
};

/** The rules that docs/guides/json.md says JSON Schema cannot express, as far as a code tells them. */
const INEXPRESSIBLE = /^(inexpressible|cvc-(id\.|identity-constraint|assert|simple-type\.2|elt\.5\.1$))/;

function faultsOf(module, json) {
  try {
    module.parseJson(JSON.stringify(json));
    return [];
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return error.issues.filter(({ code }) => !INEXPRESSIBLE.test(code));
  }
}

const isTaggedOrMixed = (list) =>
  Array.isArray(list) && list.some((item) => item?.name || /^\s*$/.test(item));

/** Whether an issue is about an open part, or about what only the XML text or the order of items shows. */
function isBeyondSchema({ code, message, fields = [] }, json) {
  const way = fields.reduce((values, key) => [...values, values.at(-1)?.[key]], [json]);
  const isInOpenPart = way.slice(1).some((value) => value?.$element || value?.children || value?.attributes);
  const isAboutItems =
    code === 'cvc-complex-type.2.4' && /is incomplete|is not expected|too often/.test(message);
  const hasItems = way.slice(-3).some((value) => Object.values(value ?? {}).some(isTaggedOrMixed));
  return (
    isInOpenPart || (isAboutItems && hasItems) || /xs:anyURI|attribute's name|is given twice/.test(message)
  );
}

let failures = 0;
function fail(text) {
  failures++;
  console.log(`  FAILED ${text.slice(0, 400)}`);
}

for (const { family, entries, locations = {}, samples, xsdVersion } of JSON.parse(
  readFileSync(join(corpus, 'manifest.json'), 'utf8'),
)) {
  if (options.skip.includes(family) || (options.only ?? family) !== family) continue;
  const moved = Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, join(corpus, path)]));
  const model = await parseSchema(
    entries.map((entry) => join(corpus, entry)),
    { locations: moved, xsdVersion },
  );
  const module = await generate({ model, mode: 'eval' });
  const documents = samples
    .filter(({ valid }) => valid)
    .map(({ path }) => ({ path, text: JSON.stringify(module.parseXml(readFileSync(join(corpus, path)))) }));
  const root = [...new Set(documents.map(({ text }) => JSON.parse(text).$element))];
  const accepts = validatorFor(await jsonSchema(model, { root }));
  for (const { path, text } of documents) if (!accepts(JSON.parse(text))) fail(`${path} is refused`);

  const { pick } = randomFor(family);
  const small = documents.filter(({ text }) => text.length <= LARGEST_MUTATED);
  const counts = { accepted: 0, refused: 0, beyond: 0 };
  for (let round = 0; small.length > 0 && round < Number(options.mutations); round++) {
    const { path, text } = pick(small);
    const json = JSON.parse(text);
    const [holder, key] = pick(placesIn(json)) ?? [json, 'none'];
    const [name, mutate] = pick(Object.entries(MUTATIONS));
    mutate(holder, key, pick);
    const faults = faultsOf(module, json);
    const isAccepted = accepts(json);
    const what = `${path}, ${name} at ${key}`;
    if (isAccepted === (faults.length === 0)) counts[isAccepted ? 'accepted' : 'refused']++;
    else if (!isAccepted) fail(`${what}: only ajv refuses ${JSON.stringify(holder[key])}`);
    else if (faults.every((fault) => isBeyondSchema(fault, json))) counts.beyond++;
    else fail(`${what}: ajv misses ${faults[0].path} ${faults[0].message}`);
  }
  console.log(
    `${family}: ${documents.length} samples. Of their mutations, both accept ${counts.accepted} and refuse ${counts.refused}; ${counts.beyond} are beyond JSON Schema`,
  );
}
process.exitCode = failures > 0 ? 1 : 0;
