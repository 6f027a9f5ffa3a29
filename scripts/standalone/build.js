// Builds what the option `standalone` copies: the runtime in a few files, each as .ts, .js and .d.ts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { joinModules } from './join.js';

/** The native compiler checks and compiles the joined source in a fifth of the time. */
const COMPILER = 'node_modules/typescript-newest/bin/tsc';

/** Needs dist/esm, for the table of entries. */
export async function buildStandalone(root) {
  const table = await import('../../dist/esm/src/generator/runtime-entries.js');
  const entries = Object.entries(table.RUNTIME_ENTRIES).map(([name, { source, copy }]) => ({
    path: join(root, `${source}.ts`),
    copy,
    isCore: table.CORE_ENTRIES.includes(name),
  }));
  const folder = join(root, table.STANDALONE_BUILD);
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of joinModules(root, entries)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, `${path}.ts`), text);
  }

  const config = join(folder, 'tsconfig.json');
  const compilerOptions = { rootDir: '.', declaration: true };
  writeFileSync(
    config,
    JSON.stringify({ extends: join(root, 'tsconfig.json'), compilerOptions, include: ['.'] }),
  );
  const { status } = spawnSync(process.execPath, [join(root, COMPILER), '-p', config], { stdio: 'inherit' });
  rmSync(config);
  if (status !== 0) process.exit(status ?? 1);
}
