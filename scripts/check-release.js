// Checks that users of an earlier release can upgrade. Needs `npm run build`, here and in the release.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import ts from 'typescript';

const USAGE = `Usage: node scripts/check-release.js CORPUS RELEASE_DIR [--only REGEX]
  CORPUS has a manifest.json, an array of { family, entries, locations?, valid?, samples: [{ path }] }.
  RELEASE_DIR is a built checkout of an earlier release.
For each family, the code that the release generates must give the same issues, XML and JSON on today's runtime as on
its own, and must open the release's JSON. Today's output must have all its files, exported names and fields.
Messages may be reworded, and $xml may say more.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' } },
});
if (positionals.length !== 2) {
  console.error(USAGE);
  process.exit(2);
}
const [corpus, releaseFolder] = positionals.map((path) => resolve(path));
const SHOWN_DIFFERENCES = 5;

const scratch = mkdtempSync(join(tmpdir(), 'check-release-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A project in which `xsd-pastor` is that checkout. */
async function projectWith(checkout, name) {
  if (!existsSync(join(checkout, 'dist'))) throw new Error(`${checkout} is not built`);
  const folder = join(scratch, name);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(checkout, join(folder, 'node_modules/xsd-pastor'), 'junction');
  writeFileSync(join(folder, 'generator.mjs'), "export { generate } from 'xsd-pastor';");
  const { generate } = await import(pathToFileURL(join(folder, 'generator.mjs')));
  return { folder, generate };
}

const release = await projectWith(releaseFolder, 'release');
const today = await projectWith(fileURLToPath(new URL('..', import.meta.url)), 'today');

/** Generates a family's code in a project, and gives its folder. */
async function generateIn(project, { family, entries, locations = {} }) {
  const destination = join(project.folder, family);
  await project.generate({
    schema: entries.map((path) => join(corpus, path)),
    locations: Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, join(corpus, path)])),
    destination,
    format: false,
  });
  return destination;
}

/** Loads generated code with the runtime of a project. */
function loadIn(project, generated, family) {
  const outfile = join(project.folder, `${family}.mjs`);
  const entryPoints = [join(generated, 'index.ts')];
  buildSync({ entryPoints, outfile, bundle: true, format: 'esm', packages: 'external', logLevel: 'error' });
  return import(pathToFileURL(outfile));
}

const placeOf = ({ code, path, line, column }) => ({ code, path, line, column });
const withoutFreeParts = (key, value) => (key === '$xml' ? undefined : value);

/** What an action gives, or the issues that it throws. Any other error is a failure of the family. */
function outcomeOf(action) {
  try {
    return JSON.stringify(action(), withoutFreeParts);
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return JSON.stringify({ thrown: error.issues.map(placeOf) });
  }
}

const lenient = { lenient: true };
/** Each takes a module, a document, and the module as the release runs it. */
const ACTIONS = {
  issues: ({ validateXml }, bytes) => validateXml(bytes).map(placeOf),
  XML: ({ parseXml }, bytes) => parseXml(bytes).toXml(),
  JSON: ({ parseXml }, bytes) => parseXml(bytes),
  'XML from JSON': ({ parseXml, parseJson }, bytes) => parseJson(JSON.stringify(parseXml(bytes))).toXml(),
  "XML from the release's JSON": ({ parseJson }, bytes, released) =>
    parseJson(JSON.stringify(released.parseXml(bytes))).toXml(),
  'lenient XML': ({ parseXml }, bytes) => parseXml(bytes, lenient).toXml(lenient),
};

function differencesInResults(onOwnRuntime, onTodaysRuntime, samples) {
  return samples.flatMap(({ path }) => {
    const bytes = readFileSync(join(corpus, path));
    return Object.entries(ACTIONS)
      .filter(([, act]) => {
        const outcomeOn = (module) => outcomeOf(() => act(module, bytes, onOwnRuntime));
        return outcomeOn(onOwnRuntime) !== outcomeOn(onTodaysRuntime);
      })
      .map(([what]) => `${path}: today's runtime gives other ${what}`);
  });
}

const isExported = (node) =>
  ts.canHaveModifiers(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
const isType = (node) =>
  ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const isField = (node) => ts.isPropertyDeclaration(node) || ts.isPropertySignature(node);

/** The names that a declaration gives, such as `Order`, `Order.line` and `Order.Init.line?`. */
function namesIn(node, prefix, names) {
  // What a function or a value holds is metadata, which may change.
  if (ts.isFunctionLike(node) && !ts.isFunctionDeclaration(node)) return;
  const isNamed = isType(node) || isField(node) || ts.isModuleDeclaration(node) || ts.isExportSpecifier(node);
  const isValue =
    ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isNamespaceExport(node);
  if (!isNamed && !isValue) return ts.forEachChild(node, (child) => void namesIn(child, prefix, names));

  const name = prefix + node.name.getText();
  names.add(node.questionToken ? `${name}?` : name);
  if (isNamed) ts.forEachChild(node, (child) => void namesIn(child, `${name}.`, names));
}

/** Every file of the output, and every exported name and field in the files that a user may import. */
function outlineOf(generated) {
  const names = new Set();
  for (const file of readdirSync(generated, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
    names.add(file);
    if (file.startsWith('_shared')) continue;
    const text = readFileSync(join(generated, file), 'utf8');
    for (const statement of ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements) {
      if (isExported(statement) || ts.isExportDeclaration(statement)) namesIn(statement, `${file}: `, names);
    }
  }
  return names;
}

const missingFrom = (names, others) => [...names].filter((name) => !others.has(name));

async function checkFamily(entry) {
  const released = await generateIn(release, entry);
  const [before, after] = [outlineOf(released), outlineOf(await generateIn(today, entry))];
  const differences = [
    ...missingFrom(before, after).map((name) => `today's output lacks ${name}`),
    ...differencesInResults(
      await loadIn(release, released, entry.family),
      await loadIn(today, released, entry.family),
      entry.samples,
    ),
  ];
  console.log(
    `${entry.family}: ${before.size} names and ${missingFrom(after, before).length} new ones, ${entry.samples.length} samples, ${differences.length} differences`,
  );
  for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(`  ${difference}`);
  return differences.length === 0;
}

const families = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')).filter(
  ({ family, valid }) => valid !== false && new RegExp(options.only).test(family),
);
let failures = 0;
for (const entry of families) {
  const holds = await checkFamily(entry).catch((error) => console.log(`${entry.family}: ${error.stack}`));
  if (!holds) failures++;
}
console.log(`${families.length} families, ${failures} failures`);
process.exitCode = failures > 0 || families.length === 0 ? 1 : 0;
