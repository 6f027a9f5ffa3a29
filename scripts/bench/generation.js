// Whole processes: generating code, and importing it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { generate, parseSchema } from 'xsd-pastor';
import { families } from './documents.js';
import { median, ms, race, row, runNode, runProcess } from './measure.js';

const pastorize = fileURLToPath(new URL('../../bin/pastorize.js', import.meta.url));
const ROUNDS = { rounds: 5, warmUp: 1 };
const NETEX = 'netex/schema/NeTEx_publication.xsd';

function script(scratch, name, text) {
  writeFileSync(join(scratch, name), text);
  return () => runNode(join(scratch, name));
}

const evaluating = (schema) =>
  `import { generate } from 'xsd-pastor'; await generate(${JSON.stringify({ schema, mode: 'eval' })});`;

export async function measureEval(corpus, scratch) {
  const schema = join(corpus, NETEX);
  const { files } = await parseSchema(schema);
  const parsing = `import { readFileSync } from 'node:fs'; import { XMLParser } from 'fast-xml-parser';
    for (const file of ${JSON.stringify(files)}) new XMLParser({ ignoreAttributes: false }).parse(readFileSync(file));`;
  const time = race(
    { ours: script(scratch, 'eval.mjs', evaluating(schema)), parser: script(scratch, 'parse.mjs', parsing) },
    ROUNDS,
  );
  row(
    'NeTEx in eval mode',
    `${ms(time.ours)}, fast-xml-parser ${ms(time.parser)}`,
    time.ours / time.parser,
    'times as long',
    { atMost: 4 },
  );
}

function schemaOf(count) {
  const types = Array.from(
    { length: count },
    (_, i) => `
    <simpleType name="Code${i}"><restriction base="string"><pattern value="[A-Z]{${1 + (i % 9)}}"/></restriction></simpleType>
    <complexType name="Base${i}"><sequence><element name="code" type="t:Code${i}"/>
      <element ref="t:item${(i + 1) % count}" minOccurs="0" maxOccurs="unbounded"/></sequence><attribute name="id" type="ID"/></complexType>
    <element name="item${i}"><complexType><complexContent><extension base="t:Base${i}">
      <choice><element name="a" type="decimal"/><element name="b" type="date"/></choice></extension></complexContent></complexType></element>`,
  );
  return `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">${types.join('')}</schema>`;
}

export async function measureSchemaSize() {
  const times = [[], []];
  for (let round = 0; round < 6; round++) {
    for (const [index, text] of [schemaOf(500), schemaOf(5000)].entries()) {
      const start = performance.now();
      await generate({ schema: { text }, mode: 'eval' });
      if (round > 0) times[index].push(performance.now() - start);
    }
  }
  const [small, large] = times.map(median);
  row(
    'ten times the schema',
    `${ms(large)} for 15,000 types, ${ms(small)} for 1,500`,
    large / small,
    'times as long',
    { atMost: 12 },
  );
}

export function measureOffline(corpus, scratch) {
  if (spawnSync('xjc', ['-version']).error)
    return console.log('UBL Invoice offline: not measured, as xjc is not installed');
  const schema = join(corpus, families.ubl.schema);
  const fresh = () => {
    rmSync(join(scratch, 'out'), { recursive: true, force: true });
    mkdirSync(join(scratch, 'out'));
    return join(scratch, 'out');
  };
  const time = race(
    {
      xjc: () => runProcess('xjc', ['-quiet', '-d', fresh(), schema]),
      plain: () => runNode(pastorize, schema, '-d', fresh(), '--no-format'),
      formatted: () => runNode(pastorize, schema, '-d', fresh()),
    },
    ROUNDS,
  );
  row(
    'UBL Invoice offline, --no-format',
    `${ms(time.plain)}, xjc ${ms(time.xjc)}`,
    time.xjc / time.plain,
    'times as fast',
    { atLeast: 2 },
  );
  row(
    'UBL Invoice offline, prettier',
    `${ms(time.formatted)}, xjc ${ms(time.xjc)}`,
    time.xjc / time.formatted,
    'times as fast',
    { atLeast: 2 },
  );
}

async function writeModule(schema, destination) {
  await generate({ schema, destination, style: 'single', language: 'js', format: false });
  return join(destination, 'index.js');
}

export async function measureImport(corpus, scratch) {
  const file = await writeModule(join(corpus, NETEX), join(scratch, 'netex'));
  const count = readFileSync(file, 'utf8').match(/^(export )?class /gm).length;
  const sample = JSON.stringify(join(corpus, 'netex/samples/BasicStopPlace_example.xml'));
  const reading = `import { readFileSync } from 'node:fs'; import { parseXml } from '${pathToFileURL(file)}'; parseXml(readFileSync(${sample}));`;
  const empty = Array.from({ length: count }, (_, i) => `export class Empty${i} {}`).join('\n');
  const time = race(
    { ours: script(scratch, 'import.mjs', reading), empty: script(scratch, 'empty.mjs', empty) },
    ROUNDS,
  );
  row(
    'NeTEx: import and read a sample',
    `${ms(time.ours)}, ${count} empty classes ${ms(time.empty)}`,
    time.ours / time.empty,
    'times as long',
  );
}

export async function measureStreams(corpus, scratch) {
  const file = await writeModule(join(corpus, families.camt.schema), join(scratch, 'camt'));
  for (const direction of ['read', 'write']) {
    const { count, speed, resident } = JSON.parse(
      runNode(fileURLToPath(new URL('stream.js', import.meta.url)), file, corpus, direction, '1e9'),
    );
    row(
      `camt: ${direction} a stream of 1 GB`,
      `${count} entries, ${speed.toFixed(0)} MB/s`,
      resident,
      'MB resident',
      { atMost: 100 },
    );
  }
}
