import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const home = process.env.PACKAGE_TEST_HOME!;
export const bin = join(home, 'packed/node_modules/xsd-pastor/bin/pastorize.js');
export const tarball = join(home, 'package.tgz');

/** No tool may report on its use, or look for updates. */
const env = {
  ...process.env,
  NODE_ENV: undefined,
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DENO_DIR: join(home, 'deno'),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
};

/** What a program prints. Throws with all its output if it fails. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? status}\n${stdout}${stderr}`);
  return stdout.trimEnd();
}

export const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

/** Runs a development tool of the checkout, by its file under `node_modules`. */
export const tool = (cwd: string, file: string, ...args: string[]) =>
  node(cwd, join(root, 'node_modules', file), ...args);

export const pastorize = (cwd: string, ...args: string[]) =>
  run(cwd, join(home, 'packed/node_modules/.bin/pastorize'), ...args);

/** Runs a command of the project `tools`. */
export const framework = (cwd: string, name: string, ...args: string[]) =>
  run(cwd, join(home, 'tools/node_modules/.bin', name), ...args);

/** Runs a command that generates, and runs it again with the flag that it advises, which is returned. */
export function followingAdvice(cwd: string, command: string, ...args: string[]): string | undefined {
  const { stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  const [advice] = /--import-extension \w+/.exec(stderr ?? '') ?? [];
  run(cwd, command, ...args, ...(advice?.split(' ') ?? []));
  return advice;
}

export function write(folder: string, files: Record<string, string | object>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** A new package below `parent`, with the order's schema, an order, and the named files of `programs`. */
export function project(parent: string, type: 'module' | 'commonjs', ...programs: string[]): string {
  const folder = mkdtempSync(join(home, parent, 'project-'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }));
  cpSync(join(root, 'examples/order/order.xsd'), join(folder, 'order.xsd'));
  for (const name of ['order.xml', ...programs]) {
    cpSync(join(root, 'test/package/programs', name), join(folder, basename(name)));
  }
  return folder;
}

/** The message with which `action` fails, which for a program is all its output. */
export function failureOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('it did not fail');
}
