// Reading, validating and writing one family, beside libxml2 and fast-xml-parser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { ParseOption, XmlDocument, xmlRegisterInputProvider, XsdValidator } from 'libxml2-wasm';
import { fsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import { generate } from 'xsd-pastor';
import { documentOf } from './documents.js';
import { ms, race, row } from './measure.js';

const MB = 1_000_000;
const MESSAGES = 500;

export function libxml2For(schema, locations) {
  const local = (name) => locations[name] ?? name;
  xmlRegisterInputProvider({
    ...fsInputProviders,
    match: (name) => fsInputProviders.match(local(name)),
    open: (name) => fsInputProviders.open(local(name)),
  });
  const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schema), { url: schema }));
  return (bytes) => {
    const document = XmlDocument.fromBuffer(bytes, { option: ParseOption.XML_PARSE_NONET });
    validator.validate(document);
    document.dispose();
  };
}

function heldBy(make) {
  const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage());
  const before = used();
  const kept = make();
  const after = used();
  return kept && after.heapUsed + after.external - before.heapUsed - before.external;
}

export async function measureFamily(corpus, name, family, rounds) {
  const schema = join(corpus, family.schema);
  const locations = Object.fromEntries(
    Object.entries(family.locations ?? {}).map(([key, path]) => [key, join(corpus, path)]),
  );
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
  row(`${name}: parseXml`, beside(read.parse), read.libxml2 / read.parse, 'times as fast', { atLeast: 1 });
  row(`${name}: validateXml`, beside(read.validate), read.libxml2 / read.validate, 'times as fast', {
    atLeast: 1.25,
  });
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

  const root = parseXml(bytes);
  const options = { ignoreAttributes: false, parseTagValue: false };
  const content = new XMLParser(options).parse(bytes);
  const builder = new XMLBuilder(options);
  // Asking for the length in bytes makes each finish its string.
  const write = race(
    {
      builder: () => Buffer.byteLength(builder.build(content)),
      toXml: () => Buffer.byteLength(root.toXml()),
    },
    { rounds },
  );
  row(
    `${name}: toXml`,
    `${ms(write.toXml)}, XMLBuilder ${ms(write.builder)}`,
    write.builder / write.toXml,
    'times as fast',
    { atLeast: 1.5 },
  );

  const message = documentOf(corpus, family, 5000);
  const loop = (run) => () => Array.from({ length: MESSAGES }).forEach(() => run(message));
  const small = race({ libxml2: loop(libxml2), parse: loop(parseXml) }, { rounds });
  const each = (time) => `${((time * 1000) / MESSAGES).toFixed(0)} µs`;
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
