// What the files around a destination say about the tools that will compile or run the output.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { TsConfigResult } from 'get-tsconfig';
import { isRecord } from '../../runtime/base/option-table.js';

export interface PackageFile {
  readonly path: string;
  readonly type: unknown;
  readonly dependencies: ReadonlySet<string>;
}

export interface Project {
  readonly packageFile: PackageFile | undefined;
  readonly tsconfig: TsConfigResult | undefined;
  /** Deno's configuration, or the destination if there is none and Deno runs the command. */
  readonly denoPath: string | undefined;
}

/** The nearest of these files. The search ends at the nearest package, as what lies above is another project. */
function findNearest(start: string, ...names: readonly string[]): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const found = names.map((name) => join(folder, name)).find((path) => existsSync(path));
    const isLast = dirname(folder) === folder || existsSync(join(folder, 'package.json'));
    if (found !== undefined || isLast) return found;
  }
}

/** These files only serve advice, so one that cannot be read is left for its own tool to report. */
function ifReadable<Content>(path: string | undefined, read: (path: string) => Content): Content | undefined {
  try {
    return path === undefined ? undefined : read(path);
  } catch {
    return undefined;
  }
}

function readPackageFile(path: string): PackageFile {
  const content: unknown = JSON.parse(readFileSync(path, 'utf8').trim());
  const { type, dependencies, devDependencies } = isRecord(content) ? content : {};
  const names = [dependencies, devDependencies].flatMap((each) => (isRecord(each) ? Object.keys(each) : []));
  return { path, type, dependencies: new Set(names) };
}

export async function projectAround(destination: string): Promise<Project> {
  const { parseTsconfig } = await import('get-tsconfig');
  return {
    packageFile: ifReadable(findNearest(destination, 'package.json'), readPackageFile),
    tsconfig: ifReadable(findNearest(destination, 'tsconfig.json'), (path) => ({
      path,
      config: parseTsconfig(path),
    })),
    denoPath:
      findNearest(destination, 'deno.json', 'deno.jsonc') ?? ('Deno' in globalThis ? destination : undefined),
  };
}
