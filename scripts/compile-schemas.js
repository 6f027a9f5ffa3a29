// Checks the offline output for the schemas of a manifest: it compiles, loads whichever file is imported
// first, and behaves as the mode `eval` does. Needs `npm run build`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { generate, parseSchema } from 'xsd-pastor';
import { strictOptions } from '../test/support/strict-options.js';

const USAGE = `Usage: node scripts/compile-schemas.js MANIFEST [options]
  MANIFEST is a JSON array of { family, entries, locations?, valid?, samples: [{ path }] }.
  --only REGEX        the families to check
  --xsd 1.1           the version of XSD
  --style STYLE       single or multiple (default: both)
  --language js       check JavaScript with .d.ts files
  --typescript WHICH  oldest or newest (default: the project's own)
  --batch N           families to a run of the compiler (default 1)
  --lenient           check the invalid schemas that the option lets pass, instead of the valid ones
  --compile-only      do not load the output
  --keep              leave the output in .scratch/`;

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: text,
    xsd: text,
    style: text,
    language: text,
    typescript: text,
    batch: text,
    'compile-only': flag,
    lenient: flag,
    keep: flag,
  },
});
if (positionals.length !== 1) {
  console.error(USAGE);
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = resolve(positionals[0]);
const styles = options.style ? [options.style] : ['single', 'multiple'];
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
/** Besides the order that is worked out for every file, this many are really imported first. */
const REAL_IMPORTS = 3;

let failures = 0;
function fail(family, message) {
  failures++;
  console.log(`${family}: ${message}`);
}

function compile(folder, names) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    ...strictOptions,
    ...(options.typescript !== 'oldest' && { erasableSyntaxOnly: true }),
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const compiler = join(
    root,
    'node_modules',
    options.typescript ? `typescript-${options.typescript}` : 'typescript',
    'bin/tsc',
  );
  const { stdout, stderr, status } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const reported = new Set();
  for (const line of stdout.split('\n').filter((each) => /^\S/.test(each))) {
    const family = names[parseInt(line)] ?? 'compiler';
    if (!reported.has(family)) fail(family, line.slice(0, 400));
    reported.add(family);
  }
  if (status !== 0 && reported.size === 0)
    fail(names.join(), `the compiler stopped: ${stderr.slice(0, 400)}`);
}

/** Follows the order in which ES modules run, from each file in turn, and finds a class that runs before its base. */
function firstBadEntry(scripts) {
  const indexes = new Map(scripts.map((path, index) => [path, index]));
  const modules = scripts.map((path) => {
    const source = readFileSync(path, 'utf8');
    const bases = new Set(
      [...source.matchAll(/^(?:export )?class \S+ extends (\S+)/gm)].map(([, name]) => name),
    );
    const links = [...source.matchAll(/^(?:import|export) \{([^}]*)\} from ["'](\..*)["']/gm)].map(
      ([, names, from]) => ({
        target: indexes.get(join(dirname(path), from)),
        hasBase: names.split(/[\s,]+/).some((name) => bases.has(name)),
      }),
    );
    return {
      imports: links.map(({ target }) => target),
      needs: links.filter(({ hasBase }) => hasBase).map(({ target }) => target),
    };
  });
  const [started, finished] = [1, 2];
  return scripts.find((_, entry) => {
    const states = new Uint8Array(scripts.length);
    const stack = [[entry, 0]];
    states[entry] = started;
    while (stack.length > 0) {
      const top = stack.at(-1);
      const next = modules[top[0]].imports[top[1]++];
      if (next === undefined) {
        if (modules[top[0]].needs.some((base) => states[base] !== finished)) return true;
        states[stack.pop()[0]] = finished;
      } else if (!states[next]) {
        states[next] = started;
        stack.push([next, 0]);
      }
    }
    return false;
  });
}

function behaviour(module, samples) {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };
  const results = samples.map((bytes) => [
    module.validateXml(bytes),
    attempt(() => module.parseXml(bytes).toXml()),
    attempt(() => JSON.stringify(module.parseXml(bytes))),
  ]);
  return JSON.stringify([Object.keys(module).sort(), results]);
}

async function checkLoading(family, folder, expected, samples) {
  if (options.language !== 'js') {
    const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
    buildSync({
      entryPoints: filesIn(folder, '.ts'),
      outdir: folder,
      outbase: folder,
      tsconfigRaw,
      charset: 'utf8',
    });
  }
  const scripts = filesIn(folder, '.js').sort();
  const bad = firstBadEntry(scripts);
  if (bad) fail(family, `${relative(folder, bad)} cannot be imported first`);
  const step = Math.ceil(scripts.length / REAL_IMPORTS);
  for (const script of scripts.filter((_, index) => index % step === step - 1)) {
    const { status, stderr } = spawnSync(process.execPath, [script], { encoding: 'utf8' });
    if (status !== 0) fail(family, `importing ${relative(folder, script)} first: ${stderr.slice(0, 400)}`);
  }
  const module = await import(pathToFileURL(join(folder, 'index.js')));
  if (behaviour(module, samples) !== expected)
    fail(family, `${relative(root, folder)} does not behave as eval does`);
}

async function checkFamily({ family, entries, locations = {}, samples }, folder) {
  const near = (path) => resolve(dirname(manifest), path);
  const model = await parseSchema(entries.map(near), {
    locations: Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, near(path)])),
    xsdVersion: options.xsd,
    lenient: options.lenient,
  });
  for (const style of styles) {
    await generate({
      model,
      style,
      language: options.language,
      format: false,
      destination: join(folder, style),
    });
  }
  if (options['compile-only']) return;
  const documents = samples.map(({ path }) => readFileSync(near(path)));
  const expected = behaviour(await generate({ model, mode: 'eval' }), documents);
  for (const style of styles) await checkLoading(family, join(folder, style), expected, documents);
}

const families = JSON.parse(readFileSync(manifest, 'utf8')).filter(
  ({ family, valid }) =>
    (valid === false) === !!options.lenient && new RegExp(options.only ?? '').test(family),
);
const size = Number(options.batch ?? 1);
mkdirSync(join(root, '.scratch'), { recursive: true });
for (let start = 0; start < families.length; start += size) {
  const batch = families.slice(start, start + size);
  // Inside the package, so that the output finds `xsd-pastor` by its own name.
  const folder = mkdtempSync(join(root, '.scratch/compile-'));
  for (const [index, family] of batch.entries()) {
    await checkFamily(family, join(folder, String(index))).catch((error) => {
      if (!options.lenient || error.name !== 'SchemaError') fail(family.family, String(error).slice(0, 400));
    });
  }
  compile(
    folder,
    batch.map(({ family }) => family),
  );
  if (!options.keep) rmSync(folder, { recursive: true });
}
console.log(`${families.length} families, ${failures} failures`);
process.exitCode = failures > 0 || families.length === 0 ? 1 : 0;
