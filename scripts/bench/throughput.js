// Reading, validating and writing one family, beside its peers.
import { join } from 'node:path';
import { generate } from 'xsd-pastor';
import { documentOf, locationsOf } from './documents.js';
import { libxml2For, timeNativeLibxml2 } from './libxml2.js';
import { ms, race, row } from './measure.js';
import { measureWriting } from './writing.js';

const MB = 1_000_000;

export function heldBy(make) {
  const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage());
  const before = used();
  const kept = make();
  const after = used();
  return kept && after.heapUsed + after.external - before.heapUsed - before.external;
}

export async function measureFamily(corpus, name, family, rounds) {
  const schema = join(corpus, family.schema);
  const locations = locationsOf(corpus, family);
  const { parseXml, validateXml } = await generate({ schema, locations, mode: 'eval' });
  const libxml2 = libxml2For(schema, locations);
  const bytes = documentOf(corpus, family, 5 * MB);
  const validate = (input) => {
    const [issue] = validateXml(input);
    if (issue) throw new Error(`the ${name} document is not valid: ${issue.path} ${issue.message}`);
  };
  const speed = (time) => `${(bytes.length / 1000 / time).toFixed(0)} MB/s`;

  const read = race(
    {
      libxml2: () => libxml2(bytes),
      parse: () => parseXml(bytes),
      validate: () => validate(bytes),
      preserve: () => parseXml(bytes, { preserve: true }),
    },
    { rounds },
  );
  const beside = (time) => `${speed(time)}, libxml2 ${speed(read.libxml2)}`;
  row(`${name}: parseXml`, beside(read.parse), read.libxml2 / read.parse, 'times as fast', {
    atLeast: ['camt', 'gpx'].includes(name) ? 3 : 2,
  });
  row(`${name}: validateXml`, beside(read.validate), read.libxml2 / read.validate, 'times as fast', {
    atLeast: 2.5,
  });
  const native = timeNativeLibxml2(schema, locations, bytes, 5);
  if (native !== undefined)
    row(
      `${name}: parseXml`,
      `${speed(read.parse)}, native libxml2 ${speed(native)}`,
      native / read.parse,
      'times as fast',
    );
  row(
    `${name}: with preserve`,
    `${ms(read.preserve)}, without ${ms(read.parse)}`,
    read.preserve / read.parse,
    'times as long',
    { atMost: 2 },
  );

  const held = heldBy(() => parseXml(bytes));
  row(
    `${name}: memory of the objects`,
    `${(held / MB).toFixed(1)} MB`,
    held / bytes.length,
    'times the document',
    { atMost: 4 },
  );

  measureWriting(name, { schema, locations }, parseXml(bytes), bytes, rounds);

  const message = documentOf(corpus, family, 5000);
  const count = Math.ceil(MB / message.length);
  const loop = (run) => () => Array.from({ length: count }).forEach(() => run(message));
  const small = race({ libxml2: loop(libxml2), parse: loop(parseXml) }, { rounds });
  const each = (time) => `${((time * 1000) / count).toFixed(0)} µs`;
  const label = `${name}: ${(message.length / 1000).toFixed(0)} KB message, parseXml`;
  row(
    label,
    `${each(small.parse)}, libxml2 ${each(small.libxml2)}`,
    small.libxml2 / small.parse,
    'times as fast',
    { atLeast: 1 },
  );

  const large = documentOf(corpus, family, 50 * MB);
  const scale = race(
    { small: () => parseXml(bytes), large: () => parseXml(large) },
    { rounds: 5, warmUp: 0 },
  );
  row(
    `${name}: ten times the document`,
    `${ms(scale.large)} for 50 MB, ${ms(scale.small)} for 5`,
    scale.large / scale.small,
    'times as long',
    { atMost: 12 },
  );
}
