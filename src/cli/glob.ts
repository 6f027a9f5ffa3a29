// Finds the files that a glob stands for.
import { type Dirent, readdirSync } from 'node:fs';
import { isAbsolute, parse, relative, resolve, sep } from 'node:path';
import type { FileSystemAdapter } from 'tinyglobby';
import { statOf } from '../system/files.js';
import { isSystemError } from './command-error.js';

export const GLOB_SYNTAX = /[*?[{(]/;
const WILDCARD = /[*?]/;
/** Braces with a comma and no others within them. */
const ALTERNATIVES = /(?<!\\)\{([^{}]*,[^{}]*)\}/;
/** Braces before any wildcard, with a slash in or after them. The matcher copes with all others. */
const BRACES_AMONG_FOLDERS = /^[^*?{]*\{.*\//;

export interface GlobResult {
  readonly files: string[];
  /** The folders that had to be searched, and could not be read. */
  readonly unreadable: string[];
}

/** A pattern for what is below a folder. */
interface Search {
  readonly folder: string;
  readonly pattern: string;
}

/**
 * The leading folders are taken off the pattern, because a matcher would read their names as syntax, and misses
 * files when a pattern leads out of its folder and back. Each alternative in braces may have leading folders of its own.
 */
function searchesFor(pattern: string, base: string): Search[] {
  const { root } = parse(pattern);
  const segments = pattern.slice(root.length).split('/');
  let folder = resolve(base, root);
  let taken = 0;
  for (const segment of segments.slice(0, -1)) {
    if (WILDCARD.test(segment) || !statOf(resolve(folder, segment))?.isDirectory()) break;
    folder = resolve(folder, segment);
    taken++;
  }
  const rest = segments.slice(taken).join('/');
  const braces = ALTERNATIVES.exec(rest);
  if (!braces?.[1] || !BRACES_AMONG_FOLDERS.test(rest)) return [{ folder, pattern: rest }];
  const [before, after] = [rest.slice(0, braces.index), rest.slice(braces.index + braces[0].length)];
  const literal = `${before}${braces[0].replace(/[{}]/g, '\\$&')}${after}`;
  // Only at the very start does an alternative with a slash in front begin at the root.
  const start = taken > 0 || root ? './' : '';
  return [...braces[1].split(',').map((choice) => start + before + choice + after), literal].flatMap((each) =>
    searchesFor(each, folder),
  );
}

/** The pattern as it is, and with what may be part of a name, such as the `(1)` of a copy, taken as text. */
function readingsOf(pattern: string): string[] {
  const escaping = (characters: RegExp): string =>
    pattern.replace(characters, (found) => (found.startsWith('\\') ? found : `\\${found}`));
  const readings = [pattern, escaping(/\\.|[()|+@!"]/g), escaping(/\\.|[()|+@!"[\]{}]/g)];
  // A leading `!` would turn the pattern into one that leaves files out.
  return [...new Set(readings)].filter((reading) => !/^!(?!\()/.test(reading));
}

/** The matcher would pass over a folder that it cannot read, in silence. */
function noticingUnreadable(unreadable: string[]): FileSystemAdapter {
  const read = (folder: string): Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      if (isSystemError(error) && error.code !== 'ENOENT' && error.code !== 'ENOTDIR')
        unreadable.push(folder);
      return [];
    }
  };
  return { readdirSync: read as unknown as typeof readdirSync }; // It only ever asks for entries with their types.
}

/** Paths are sorted, and start from `base` unless the pattern is absolute. `node_modules` is searched only if named. */
export async function glob(pattern: string, base: string): Promise<GlobResult> {
  const { globSync } = await import('tinyglobby');
  const unreadable: string[] = [];
  const files = searchesFor(pattern.replaceAll(sep, '/'), base).flatMap((search) =>
    readingsOf(search.pattern).flatMap((reading) =>
      globSync(reading, {
        cwd: search.folder,
        expandDirectories: false,
        ignore: pattern.includes('node_modules') ? [] : ['**/node_modules/**'],
        fs: noticingUnreadable(unreadable),
      }).map((match) => resolve(search.folder, match)),
    ),
  );
  const spell = (path: string): string =>
    (isAbsolute(pattern) ? resolve(path) : relative(base, path) || '.').replaceAll(sep, '/');
  const listed = (paths: string[]): string[] => [...new Set(paths.map(spell))].sort();
  return { files: listed(files), unreadable: listed(unreadable) };
}
