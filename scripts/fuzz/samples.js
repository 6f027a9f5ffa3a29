// The schemas and documents that cases start from.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from 'xsd-pastor';

/** A corpus is taken one family at a time, for this many cases, since its schemas are slow to load and large. */
const CASES_PER_FAMILY = 100;
const LONGEST_SAMPLE = 20_000;

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

export const load = (text, options) => generate({ schema: { text }, mode: 'eval', cache: false, ...options });

const own = [];
for (const [schemaPath, name, xsdVersion, weight] of [
  ['test/fixtures/samples/library.xsd', 'test/fixtures/samples/library.xml', '1.0', 4],
  ['test/fixtures/samples/survey.xsd', 'test/fixtures/samples/survey.xml', '1.1', 2],
  ['examples/order/order.xsd', 'test/fixtures/samples/order.xml', '1.0', 1],
  ['scripts/fuzz/graph.xsd', 'scripts/fuzz/graph.xml', '1.0', 2],
]) {
  const [xsd, xml] = [read(schemaPath), read(name)];
  const module = await load(xsd, { xsdVersion });
  own.push(
    ...Array(weight).fill({ xsd, xml, json: JSON.stringify(module.parseXml(xml)), module, xsdVersion }),
  );
}

/** Its samples have no `xsd`, so their schemas are not mutated. */
async function samplesOfFamily(corpus, { entries, locations = {}, samples }) {
  const module = await generate({
    schema: entries.map((path) => join(corpus, path)),
    locations: Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, join(corpus, path)])),
    mode: 'eval',
    cache: false,
  });
  return samples
    .map(({ path }) => readFileSync(join(corpus, path), 'utf8'))
    .filter((xml) => xml.length <= LONGEST_SAMPLE && module.validateXml(xml).length === 0)
    .map((xml) => ({ xml, json: JSON.stringify(module.parseXml(xml)), module }));
}

let loaded = {};

/** The samples for the case of this number. With a corpus, its families and the project's samples take turns. */
export async function samplesFor(number, corpus) {
  if (corpus === undefined) return own;
  const turn = Math.floor(number / CASES_PER_FAMILY);
  if (loaded.turn !== turn) {
    const families = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
    const family = families[turn % (families.length + 1)];
    loaded = { turn, samples: [] };
    if (family) loaded.samples = await samplesOfFamily(corpus, family);
  }
  return loaded.samples.length > 0 ? loaded.samples : own;
}
