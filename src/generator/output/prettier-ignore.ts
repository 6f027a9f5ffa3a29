// Which files of the destination prettier is told to leave alone.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Those of the destination and above it in its repository, so that the working directory makes no difference. */
function ignoreFilesFor(folder: string): string[] {
  const file = join(folder, '.prettierignore');
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  return [...(existsSync(file) ? [file] : []), ...(isTop ? [] : ignoreFilesFor(dirname(folder)))];
}

/** The paths, which start from `destination`, that a `.prettierignore` covers. */
export async function ignoredAmong(paths: readonly string[], destination: string): Promise<Set<string>> {
  const ignored = new Set<string>();
  const ignorePath = ignoreFilesFor(destination);
  if (ignorePath.length === 0) return ignored;
  const { getFileInfo } = await import('prettier');
  const options = { ignorePath, withNodeModules: true, resolveConfig: false };
  for (const path of paths) {
    if ((await getFileInfo(join(destination, path), options)).ignored) ignored.add(path);
  }
  return ignored;
}
