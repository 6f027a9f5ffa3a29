// The corpus's valid samples as they are, each family in a loop. Repeated records are plainer than real documents.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from 'xsd-pastor';
import { locationsOf } from './documents.js';
import { libxml2For } from './libxml2.js';
import { ms, race, row } from './measure.js';

/** A round reads a family's samples again and again, up to this size. */
const BYTES_PER_ROUND = 1_000_000;
/** libxml2 takes too long to compile this family's schema. */
const LEFT_OUT = 'netex';

/** Undefined if the work throws. */
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** libxml2 takes one schema document, so this one imports them all. */
function importing(schemas) {
  const imports = schemas.map((schema) => {
    const [, namespace] = /targetNamespace="([^"]*)"/.exec(readFileSync(schema, 'utf8')) ?? [];
    return `<import ${namespace ? `namespace="${namespace}"` : ''} schemaLocation="${schema}"/>`;
  });
  const start = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:all">';
  return Buffer.from(`${start}${imports.join('')}</schema>`);
}

/** Each sample with the first schema under which libxml2 accepts it. A sample that has none is left out. */
function withPeers(schemas, locations, samples) {
  const peers = schemas.map((schema) => attempt(() => libxml2For(schema, locations)));
  if (schemas.length > 1) peers.push(attempt(() => libxml2For('all.xsd', locations, importing(schemas))));
  return samples
    .map((bytes) => ({ bytes, peer: peers.find((peer) => peer && attempt(() => (peer(bytes), true))) }))
    .filter(({ peer }) => peer);
}

/** Returns how many times as fast `parseXml` is, or nothing if libxml2 cannot read the family. */
async function measureSamplesOf(corpus, family, rounds) {
  const schemas = family.entries.map((path) => join(corpus, path));
  const locations = locationsOf(corpus, family);
  const { parseXml } = await generate({ schema: schemas, locations, mode: 'eval' });
  const valid = family.samples
    .filter(({ valid }) => valid)
    .map(({ path }) => readFileSync(join(corpus, path)));
  const samples = withPeers(schemas, locations, valid);
  if (samples.length === 0) return console.log(`${family.family}: left out, as libxml2 accepts no sample`);
  const size = samples.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const round = Array(Math.ceil(BYTES_PER_ROUND / size))
    .fill(samples)
    .flat();
  const time = race(
    {
      libxml2: () => round.forEach(({ bytes, peer }) => peer(bytes)),
      parse: () => round.forEach(({ bytes }) => parseXml(bytes)),
    },
    { rounds, warmUp: 15 },
  );
  const ratio = time.libxml2 / time.parse;
  row(
    `${family.family}: ${samples.length} of ${valid.length} samples`,
    `${ms(time.parse)}, libxml2 ${ms(time.libxml2)}`,
    ratio,
    'times as fast',
    { atLeast: 1 },
  );
  return ratio;
}

export async function measureSamples(corpus, rounds) {
  const logarithms = [];
  for (const family of JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'))) {
    if (family.family === LEFT_OUT) continue;
    const ratio = await measureSamplesOf(corpus, family, rounds);
    if (ratio !== undefined) logarithms.push(Math.log(ratio));
  }
  const mean = Math.exp(logarithms.reduce((sum, each) => sum + each) / logarithms.length);
  row('samples: parseXml', `the geometric mean of ${logarithms.length} families`, mean, 'times as fast', {
    atLeast: 1.75,
  });
}
