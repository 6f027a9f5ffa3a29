import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { listOf } from '../../runtime/base/wording.js';
import { CommandError } from '../command-error.js';

export const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json'];

/** Above a package or a repository, a configuration would be someone else's. */
const BOUNDARIES = ['package.json', '.git'];

/** The configuration file in the working directory, or in the nearest folder above it. */
export function findConfig(onPath?: (path: string) => void): string {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    const candidates = EXTENSIONS.map((extension) =>
      relative('', join(folder, `pastorize.config${extension}`)),
    );
    for (const candidate of candidates) onPath?.(candidate);
    const found = candidates.filter((candidate) => existsSync(candidate));
    if (found.length > 1) {
      throw new CommandError(
        `${listOf(found, 'and')} are in one folder. Remove one, or choose with --config`,
      );
    }
    const [only] = found;
    if (only !== undefined) return only;
    if (folder === dirname(folder) || BOUNDARIES.some((name) => existsSync(join(folder, name)))) {
      throw new CommandError(
        'no schema was given, and there is no pastorize.config file.\nTry "pastorize order.xsd -d src/order", or see "pastorize --help".',
      );
    }
  }
}
