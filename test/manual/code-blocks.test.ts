// Runs the code blocks of every page of the manual, with the built package. Each page gets a folder of its own, with
// the files of `GIVEN`. A block's language, and the word after it, say what is done with it:
//
//   ```ts, ```js       The page's blocks of one language are one program. TypeScript must compile. The program must
//                      print what its `// → text` comments say, and `expression; // gives value` must hold.
//   ```LANG output     More that the program must print.
//   ```LANG file=NAME  A file in the folder.
//   ```xml fragment    A part of the schema from which `generated/` is made. Without any, that is order.xsd.
//   ```sh              Commands that must succeed. They run before the program, and may make `generated/` themselves.
//   ```console         Commands after `$ `, each with all that it prints.
//   ```sh skip         Commands that need more than this package, such as `npm install`.
//
// Any other block is a failure.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { generate } from 'xsd-pastor';
import { scratchFolder, typeErrors, writeFiles } from '../support/compile.js';
import { complexType, element, schemaOf, sequence } from '../support/xsd.js';
import { blocksOf, projectRoot, read, usersPages, type CodeBlock } from './pages.js';

const ORDER_XSD = read('examples/order/order.xsd');
const ORDER = read('examples/order/order.xml');

/** Stands in for the W3C's schema, with only what the examples' signatures hold. */
const SIGNATURE_XSD = schemaOf(
  element('Signature', 'SignatureType') +
    complexType(
      'SignatureType',
      sequence([element('SignedInfo', 'xs:anyType'), element('SignatureValue', 'xs:base64Binary')]),
    ),
  'http://www.w3.org/2000/09/xmldsig#',
).text;

/** The files that examples name without showing them. */
const GIVEN = {
  'order.xsd': ORDER_XSD,
  'order.xml': ORDER,
  'bad.xml': ORDER.replace('872-AA', '92-AA'),
  'v1/order.xsd': ORDER_XSD,
  'v2/order.xsd': ORDER_XSD.replace('"999"', '"9999"'),
  'depot.wsdl': read('examples/depot/depot.wsdl'),
  'vendor/xmldsig.xsd': SIGNATURE_XSD,
};

const PROMISED_LINE = /\/\/ → (.*)/g;
const PROMISED_VALUE = /^(.*); \/\/ gives (.*)$/gm;

function roleOf({ language, mark }: CodeBlock) {
  if (mark.startsWith('file=')) return 'file';
  if (mark === 'output') return 'output';
  if (language === 'xml' && mark === 'fragment') return 'fragment';
  if (language === 'sh' && mark === 'skip') return 'skipped';
  if (mark !== '') return 'unknown';
  if (language === 'ts' || language === 'js') return 'program';
  if (language === 'sh' || language === 'console') return 'commands';
  return 'unknown';
}

function shell(cwd: string, script: string) {
  const BIN = join(projectRoot, 'bin/pastorize.js');
  const env = { ...process.env, FORCE_COLOR: undefined, NODE: process.execPath, BIN };
  const input = `set -e; exec 2>&1; pastorize() { "$NODE" "$BIN" "$@"; }; npx() { "$@"; }\n${script}`;
  const { status, stdout, error } = spawnSync('sh', ['-c', input], { cwd, env, encoding: 'utf8' });
  return { status, printed: stdout ?? String(error) };
}

/** What a block's commands did, beside what they should have done. */
function runCommands(folder: string, { language, text }: CodeBlock) {
  if (language === 'sh') {
    const expected = { text, status: 0, printed: expect.not.stringContaining('error') };
    return { actual: { text, ...shell(folder, text) }, expected };
  }
  const commands = [...text.matchAll(/^\$ (.*)/gm)].map(([, command]) => command);
  const actual = commands.map((command) => `$ ${command}\n${shell(folder, command).printed}`).join('');
  return { actual, expected: text };
}

/** The programs of a page, each with the lines that it must print. An output belongs to the code before it. */
function programsOf(blocks: CodeBlock[]) {
  const programs = new Map<string, { source: string; promised: string[] }>();
  let current;
  for (const block of blocks) {
    const role = roleOf(block);
    if (role === 'output') current.promised.push(block.text.trimEnd());
    if (role !== 'program') continue;
    current = programs.get(block.language) ?? { source: '', promised: [] };
    programs.set(block.language, current);
    current.source += block.text;
    current.promised.push(...[...block.text.matchAll(PROMISED_LINE)].map(([, line]) => line));
  }
  return [...programs].map(([language, program]) => ({ language, ...program }));
}

/** Makes each promised value an assertion. The import comes last, so that the lines keep their numbers. */
function withAssertions(source: string): string {
  const asserting = source.replace(PROMISED_VALUE, 'deepStrictEqual($1, $2);');
  return asserting === source ? source : `${asserting}import { deepStrictEqual } from 'node:assert';\n`;
}

const scratch = scratchFolder();

const examples = usersPages
  .map((page) => {
    const blocks = blocksOf(page);
    const name = page.replaceAll('/', '-');
    const withRole = (role: string) => blocks.filter((block) => roleOf(block) === role);
    return { page, name, folder: join(scratch, name), blocks, withRole, programs: programsOf(blocks) };
  })
  .filter(({ blocks }) => blocks.length > 0);

const bundleOf = (folder: string, language: string) => join(folder, `${language}-program.mjs`);

/** Fills a page's folder and runs its commands. */
async function prepare({ folder, withRole, programs }) {
  writeFiles(folder, GIVEN);
  for (const { mark, text } of withRole('file')) writeFiles(folder, { [mark.slice('file='.length)]: text });
  const outcomes = withRole('commands').map((block) => runCommands(folder, block));

  const destination = join(folder, 'generated');
  if (programs.some(({ source }) => source.includes('./generated/')) && !existsSync(destination)) {
    const fragments = withRole('fragment').map(({ text }) => text);
    const schema = fragments.length > 0 ? schemaOf(fragments.join('')) : join(folder, 'order.xsd');
    await generate({ schema, destination, format: false });
  }
  for (const { language, source } of programs) {
    writeFiles(folder, { [`${language}-program.${language}`]: source });
    buildSync({
      stdin: { contents: withAssertions(source), loader: language, resolveDir: folder },
      outfile: bundleOf(folder, language),
      bundle: true,
      format: 'esm',
      packages: 'external',
      logLevel: 'silent',
    });
  }
  return outcomes;
}

const commandOutcomes = new Map();
const preparationErrors = new Map();
let compilerErrors: string[];
let logs: Record<string, string[]>;

// One run of the compiler and one process serve all pages, since starting either takes longer than any example.
beforeAll(async () => {
  for (const example of examples) {
    try {
      commandOutcomes.set(example.page, await prepare(example));
    } catch (error) {
      preparationErrors.set(example.page, error);
    }
  }
  compilerErrors = typeErrors(scratch);
  const bundles = examples.flatMap(({ folder, programs }) =>
    programs.map(({ language }) => bundleOf(folder, language)),
  );
  const runner = join(projectRoot, 'test/manual/run-programs.js');
  logs = JSON.parse(execFileSync(process.execPath, [runner, ...bundles], { encoding: 'utf8' }));
}, 600_000);

describe.each(examples)('$page', ({ page, name, folder, withRole, programs }) => {
  test('has only blocks that are run or marked, and its TypeScript compiles', () => {
    expect(withRole('unknown')).toEqual([]);
    expect(preparationErrors.get(page)).toBeUndefined();
    expect(compilerErrors.filter((error) => error.startsWith(name + sep))).toEqual([]);
  });

  if (withRole('commands').length > 0) {
    test('its commands succeed, or print what it shows', () => {
      for (const { actual, expected } of commandOutcomes.get(page)) expect(actual).toEqual(expected);
    });
  }

  for (const { language, source, promised } of programs) {
    test(`its ${language} program does what it says`, () => {
      expect(promised.length > 0 || withAssertions(source) !== source).toBe(true);
      expect(logs[bundleOf(folder, language)].join('\n')).toBe(promised.join('\n'));
    });
  }
});
