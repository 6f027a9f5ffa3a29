// Which files of the destination prettier is told to leave alone.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { groupBy } from '../../schema/group-by.js';

/** What stands for itself in a pattern without brackets or escapes. */
const LITERAL = /[\w.~-]+/g;

/** Those of the destination and above it in its repository, so that the working directory makes no difference. */
function ignoreFilesFor(folder: string): string[] {
  const file = join(folder, '.prettierignore');
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  return [...(existsSync(file) ? [file] : []), ...(isTop ? [] : ignoreFilesFor(dirname(folder)))];
}

/**
 * For each pattern that may tell the files of one folder apart, the texts that a name must hold to match it. They are
 * in small letters, as prettier ignores case.
 */
function requiredTextsIn(ignoreFile: string): string[][] {
  return readFileSync(ignoreFile, 'utf8')
    .split('\n')
    .flatMap((line) => {
      const pattern = line.trim();
      if (pattern === '' || line.startsWith('#')) return [];
      if (/[[\\]/.test(pattern)) return [[]];
      const name = posix.basename(pattern).toLowerCase();
      const matchesEveryName = /^\*+$/.test(name);
      return matchesEveryName ? [] : [name.match(LITERAL) ?? []];
    });
}

/** The paths, which start from `destination`, that a `.prettierignore` covers. */
export async function ignoredAmong(paths: readonly string[], destination: string): Promise<Set<string>> {
  const ignored = new Set<string>();
  const ignorePath = ignoreFilesFor(destination);
  if (ignorePath.length === 0 || paths.length === 0) return ignored;
  // Prettier reads the patterns anew for each question. So it is asked once for all of a folder's files that no
  // pattern can mean by name.
  const patterns = ignorePath.flatMap(requiredTextsIn);
  const alike = groupBy(paths, (path) => {
    const name = posix.basename(path).toLowerCase();
    const mayBeNamed = patterns.some((texts) => texts.every((text) => name.includes(text)));
    return mayBeNamed ? path : posix.dirname(path);
  });
  const { getFileInfo } = await import('prettier');
  const options = { ignorePath, withNodeModules: true, resolveConfig: false };
  for (const group of alike.values()) {
    if (!(await getFileInfo(join(destination, group[0]!), options)).ignored) continue;
    for (const path of group) ignored.add(path);
  }
  return ignored;
}
