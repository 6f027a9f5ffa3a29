// node scripts/compile-time.js OTHER SCHEMA… [--runs N] [--typescript newest] [--limit RATIO]
// Compares how long `tsc` takes on this checkout's output with how long it takes on that of OTHER, another built
// checkout. It compares the least CPU time of runs that take turns, since that depends least on other load.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    typescript: { type: 'string' },
    limit: { type: 'string', default: '1.2' },
  },
});
const [other, ...schemas] = positionals.map((path) => resolve(path));
if (schemas.length === 0) throw new Error('name another checkout, and at least one schema');
const root = fileURLToPath(new URL('..', import.meta.url));
const compiler = join(
  root,
  `node_modules/typescript${options.typescript ? `-${options.typescript}` : ''}/bin/tsc`,
);
const scratch = mkdtempSync(join(tmpdir(), 'compile-time-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function projectOf(checkout) {
  const cwd = mkdtempSync(join(scratch, 'project-'));
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(checkout, join(cwd, 'node_modules/xsd-pastor'));
  execFileSync(process.execPath, [join(checkout, 'bin/pastorize.js'), ...schemas, '--no-format', '--quiet'], {
    cwd,
  });
  return cwd;
}

/** The shell's `times` counts the native compiler too, which runs in a process of its own. */
function cpuSeconds(cwd) {
  const script = '"$0" "$1" >&2 && times';
  const output = execFileSync('bash', ['-c', script, process.execPath, compiler], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return [...output.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds),
    0,
  );
}

const projects = [other, root].map(projectOf);
const runs = Array.from({ length: Number(options.runs) }, () => projects.map(cpuSeconds));
const [before, now] = projects.map((_, index) => Math.min(...runs.map((run) => run[index])));
console.log(
  `${before.toFixed(2)} s of CPU there, ${now.toFixed(2)} s here: ${(now / before).toFixed(2)} times as long`,
);
if (now / before > Number(options.limit)) {
  console.error(`That is over the limit of ${options.limit}.`);
  process.exitCode = 1;
}
