import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const home = process.env.PACKAGE_TEST_HOME!;
export const tarball = join(home, 'package.tgz');

/** What a program prints. Throws with all its output if it fails. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? status}\n${stdout}${stderr}`);
  return stdout.trimEnd();
}

export const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

/** Runs a development tool of the checkout, by its file under `node_modules`. */
export const tool = (cwd: string, file: string, ...args: string[]) =>
  node(cwd, join(root, 'node_modules', file), ...args);

export const pastorize = (cwd: string, ...args: string[]) =>
  run(cwd, join(home, 'packed/node_modules/.bin/pastorize'), ...args);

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
