// What the user means by an argument: a URL, a path or a glob.
import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { hideCredentials } from '../schema/hide-credentials.js';
import { CommandError } from './command-error.js';
import { glob, GLOB_SYNTAX } from './glob.js';

const URL_START = /^(https?|file):\/\//i;

export function isUrl(text: string): boolean {
  return URL_START.test(text);
}

/** A path that was written from `base`, as seen from the working directory. */
export function pathFrom(base: string, path: string): string {
  return base === '' || isAbsolute(path) ? path : relative('', resolve(base, path)) || '.';
}

interface Expansion {
  /** The folder from which the argument was written. */
  readonly base?: string;
  /** Whether a folder that cannot be searched is listed too, so that reading it fails in its turn. */
  readonly listsUnreadable?: boolean;
}

/** The files that match, in a fixed order. */
export async function matchesOf(
  pattern: string,
  { base = '', listsUnreadable }: Expansion,
): Promise<string[]> {
  const { files, unreadable } = await glob(pattern, base);
  return [...files, ...(listsUnreadable ? unreadable : [])].map((match) => pathFrom(base, match));
}

/** A file that exists is never taken for a glob, whatever its name. */
export async function expandGlob(text: string, expansion: Expansion): Promise<string[]> {
  if (text === '') throw new CommandError('a path is empty');
  const path = pathFrom(expansion.base ?? '', text);
  if (!GLOB_SYNTAX.test(text) || existsSync(path)) return [path];
  const matches = await matchesOf(text, expansion);
  if (matches.length === 0) throw new CommandError('no file matches this pattern', { file: path });
  return matches;
}

export async function expandSchemas(given: readonly (string | URL)[], base = ''): Promise<(string | URL)[]> {
  const sources: (string | URL)[][] = [];
  for (const each of given) {
    if (typeof each !== 'string') sources.push([each]);
    else if (!isUrl(each)) sources.push(await expandGlob(each, { base }));
    else if (URL.canParse(each)) sources.push([new URL(each)]);
    else throw new CommandError('this is not a valid URL', { file: hideCredentials(each) });
  }
  return sources.flat();
}
