// Tries samples, comparison and diagrams on a corpus: node scripts/check-tools.js CORPUS [FAMILY...]
// Needs a build. The corpus is a folder with a manifest.json of { family, entries, locations, samples }.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import {
  XmlBufferInputProvider,
  XmlDocument,
  XsdValidator,
  xmlCleanupInputProvider,
  xmlRegisterInputProvider,
} from 'libxml2-wasm';
import { generate, parseSchema } from 'xsd-pastor';
import { parseSyntax, printSyntax } from 'xsd-pastor/syntax';
import { diagram, diff, formatChanges, sample } from 'xsd-pastor/tools';

const SEEDS = 20;
const [folder, ...only] = process.argv.slice(2);
if (!folder) {
  console.error('usage: node scripts/check-tools.js CORPUS [FAMILY...]');
  process.exit(2);
}
const corpus = resolve(folder);

function load({ entries, locations = {} }, base) {
  const moved = Object.entries(locations).map(([key, path]) => [key, join(base, path)]);
  return parseSchema(
    entries.map((entry) => join(base, entry)),
    { locations: Object.fromEntries(moved) },
  );
}

function withDocument(document, use) {
  try {
    return use(document);
  } finally {
    document.dispose();
  }
}

/** The root that most of the family's valid documents have. */
function mainRootOf({ samples }) {
  const roots = samples
    .filter(({ valid }) => valid)
    .map(({ path }) =>
      withDocument(
        XmlDocument.fromBuffer(readFileSync(join(corpus, path))),
        ({ root }) => `{${root.namespaceUri}}${root.name}`,
      ),
    );
  const count = (root) => roots.filter((other) => other === root).length;
  return roots.toSorted((a, b) => count(b) - count(a))[0];
}

/** libxml2 takes one schema, and one document for each namespace, so the entries are joined by made-up ones. */
function judgeFor({ entries, locations = {} }, files) {
  const buffers = Object.fromEntries(files.map((file) => [file, readFileSync(file)]));
  for (const [key, path] of Object.entries(locations)) buffers[key] = readFileSync(join(corpus, path));
  const paths = [...Object.values(locations), ...entries].map((path) => join(corpus, path));
  const namespaces = paths.map((path) => parseSyntax(readFileSync(path)).targetNamespace ?? '');
  const schema = (attribute, body) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" ${attribute}>${body.join('')}</schema>`;
  const imports = [...new Set(namespaces)].map((namespace, i) => {
    const includes = paths
      .filter((_, j) => namespaces[j] === namespace)
      .map((path) => `<include schemaLocation="${path}"/>`);
    buffers[`/joined/${i}.xsd`] = Buffer.from(
      schema(namespace && `targetNamespace="${namespace}"`, includes),
    );
    return `<import ${namespace && `namespace="${namespace}"`} schemaLocation="/joined/${i}.xsd"/>`;
  });
  xmlRegisterInputProvider(new XmlBufferInputProvider(buffers));
  try {
    return XsdValidator.fromDoc(XmlDocument.fromString(schema('targetNamespace="urn:joined"', imports)));
  } finally {
    xmlCleanupInputProvider();
  }
}

function checkSamples(family, files, samples) {
  const judge = judgeFor(family, files);
  return withDocument(judge, () =>
    samples.flatMap((xml, seed) => {
      try {
        withDocument(XmlDocument.fromString(xml), (document) => judge.validate(document));
        return [];
      } catch (error) {
        return `libxml2 refuses the sample of seed ${seed}: ${error.message.split('\n')[0]}`;
      }
    }),
  );
}

async function checkReprinted(family, model, files, samples) {
  const base = mkdtempSync(join(tmpdir(), 'reprinted-'));
  try {
    for (const file of files) {
      const target = join(base, relative(corpus, file));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, printSyntax(parseSyntax(readFileSync(file), { file })));
    }
    const reprinted = await load(family, base);
    const changes = diff(model, reprinted);
    const { validateXml } = await generate({ model: reprinted, mode: 'eval' });
    const documents = [
      ...family.samples.map(({ path, valid }) => ({
        name: path,
        valid,
        xml: readFileSync(join(corpus, path)),
      })),
      ...samples.map((xml, seed) => ({ name: `the sample of seed ${seed}`, valid: true, xml })),
    ];
    const wrong = documents.filter(({ xml, valid }) => (validateXml(xml).length === 0) !== valid);
    return [
      ...(changes.length ? [`the reprinted schemas differ:\n${formatChanges(changes)}`] : []),
      ...wrong.map(({ name }) => `the reprinted schemas give another verdict on ${name}`),
    ];
  } finally {
    rmSync(base, { recursive: true });
  }
}

function checkDiagrams(model, root) {
  return [{}, { root, depth: 1 }].flatMap((options) => {
    const text = diagram(model, options);
    const classes = new Set(Array.from(text.matchAll(/^ {2}class (\w+)/gm), ([, name]) => name));
    const ends = [...text.matchAll(/^ {2}(\w+) (?:<\|--|\.\.>|\*-- "[^"]+") (\w+)/gm)].flatMap((match) =>
      match.slice(1),
    );
    return classes.size > 0 && ends.every((end) => classes.has(end)) ? [] : 'a diagram lacks a class';
  });
}

async function check(family) {
  const model = await load(family, corpus);
  const files = model.files.map((file) => resolve(file)).filter((file) => file.startsWith(corpus));
  const root = mainRootOf(family);
  const samples = [];
  for (let seed = 0; seed < SEEDS; seed++) samples.push(await sample(model, { root, seed }));
  samples.push(await sample(model, { root, seed: SEEDS, minimal: true }));
  return [
    ...checkSamples(family, files, samples),
    ...(await checkReprinted(family, model, files, samples)),
    ...checkDiagrams(model, root),
  ];
}

const manifest = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
const families = manifest.filter(({ family }) => only.length === 0 || only.includes(family));
let passed = 0;
for (const family of families) {
  const start = performance.now();
  const faults = await check(family).catch((error) => [error.stack]);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${faults.length ? 'FAIL' : 'ok  '} ${family.family} (${seconds} s)`);
  for (const fault of faults) console.log(`     ${fault}`);
  if (faults.length === 0) passed++;
}
console.log(`${passed} of ${families.length} families pass`);
process.exitCode = passed > 0 && passed === families.length ? 0 : 1;
