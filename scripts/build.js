// Builds dist/esm, dist/cjs and dist/standalone. `--quick` builds only the ES modules, without declarations or type
// checks, and `--quick --standalone` adds dist/standalone to that.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

function write(file, text) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text);
}

function buildQuickly() {
  require('esbuild').buildSync({
    absWorkingDir: root,
    entryPoints: [...filesIn('src', '.ts'), ...filesIn('templates', '.ts')],
    outbase: '.',
    outdir: 'dist/esm',
  });
  copyCommonJs('dist/esm');
}

function buildModules() {
  const flags = ['--declaration', '--outDir', 'dist/esm'];
  const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
  appendFileSync(
    join(root, 'dist/esm/src/runtime/codegen-v1.d.ts'),
    readFileSync(join(root, 'scripts/vue-types.d.ts')),
  );
  copyCommonJs('dist/esm');
}

/** Jest and older bundlers cannot `require` an ES module, so CommonJS gets a copy of its own. */
function buildCommonJs() {
  const ts = require('typescript');
  const compilerOptions = { module: 'CommonJS', target: 'ES2022', esModuleInterop: true };
  const ownUrl = "require('node:url').pathToFileURL(__filename).href";
  for (const file of filesIn('dist/esm', '.d.ts')) {
    const target = file.replace('esm', 'cjs');
    const script = readFileSync(join(root, file.replace(/\.d\.ts$/, '.js')), 'utf8');
    const { outputText } = ts.transpileModule(script.replaceAll('import.meta.url', ownUrl), {
      compilerOptions,
    });
    write(target, readFileSync(join(root, file)));
    write(target.replace(/\.d\.ts$/, '.js'), outputText);
  }
  copyCommonJs('dist/cjs');
  // A bundler looks for the files that browsers get instead in the nearest package.json.
  const browser = JSON.parse(
    JSON.stringify(require('../package.json').browser).replaceAll('./dist/esm/', './'),
  );
  write(
    'dist/cjs/package.json',
    `${JSON.stringify({ type: 'commonjs', sideEffects: false, browser }, null, 2)}\n`,
  );
}

/** What the source has as CommonJS goes into a build as it is. */
function copyCommonJs(build) {
  for (const file of filesIn('src', '.cjs')) write(join(build, file), readFileSync(join(root, file)));
}

const isQuick = process.argv.includes('--quick');
if (isQuick) buildQuickly();
else {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  buildModules();
  buildCommonJs();
}
if (!isQuick || process.argv.includes('--standalone')) {
  await (await import('./standalone/build.js')).buildStandalone(root);
}
