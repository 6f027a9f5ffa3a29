// A configuration file's value, as yet unchecked.
import { readFileSync } from 'node:fs';
import { extname, resolve, sep } from 'node:path';
import { listOf } from '../../runtime/base/wording.js';
import { LineCounter } from '../../runtime/xml/line-counter.js';
import { statOf } from '../../schema/find/address.js';
import { suggestFile } from '../../schema/find/shelf.js';
import { CommandError, type FilePosition } from '../command-error.js';
import { EXTENSIONS } from './find.js';

export interface ConfigFile {
  readonly file: string;
  readonly text: string;
  readonly value: unknown;
}

export function positionAt(file: string, text: string, offset: number): FilePosition {
  return { file, ...new LineCounter().advance(text, 0, offset) };
}

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason, offset] = /^\w+: (.*?)(?:(?: in JSON)? at position (\d+).*)?$/s.exec(String(error))!;
    throw new CommandError(
      `this is not JSON: ${reason}`,
      offset ? positionAt(file, text, Number(offset)) : { file },
    );
  }
}

/** The user's code has thrown, or has bad syntax. Either way its place follows the file's path in the stack. */
function failureOf(error: unknown, file: string): CommandError {
  const path = resolve(file);
  const stack = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const line = stack
    .split(`${path}:`)
    .map((rest) => /^\d+/.exec(rest)?.[0])
    .find(Boolean);
  const [reason] = (error instanceof Error ? error.message : String(error)).split(/\n(?=Require stack:)/);
  const message = reason!.replace(/\s+(\S.*):\d+:\d+$/m, (all, where) => (where === path ? '' : all)).trim();
  return new CommandError(`the configuration cannot be loaded: ${message}`, {
    file,
    line: Number(line) || undefined,
  });
}

async function evaluate(file: string, text: string, onPath?: (path: string) => void): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const filename = resolve(file);
  const jiti = createJiti(filename, {
    fsCache: false,
    interopDefault: true,
    // So that the import works under npx too, where the project has no such package.
    virtualModules: { 'xsd-pastor': await import('../../index.js') },
  });
  const loadedBefore = new Set(Object.keys(jiti.cache));
  try {
    // Node could import JavaScript itself, but never a second time, as --watch must.
    const exports: unknown = await jiti.evalModule(text, { filename, async: true, forceTranspile: true });
    if (typeof exports !== 'object' || exports === null) return exports;
    if ('default' in exports) return await exports.default;
    if ('__esModule' in exports) throw new Error('it has no default export');
    return exports;
  } catch (error) {
    throw failureOf(error, file);
  } finally {
    for (const path of Object.keys(jiti.cache)) {
      if (loadedBefore.has(path) || path.includes(`${sep}node_modules${sep}`)) continue;
      onPath?.(path);
      delete jiti.cache[path];
    }
  }
}

export async function readConfig(file: string, onPath?: (path: string) => void): Promise<ConfigFile> {
  onPath?.(file);
  if (!statOf(file)) throw new CommandError(`there is no such file${suggestFile(file)}`, { file });
  if (!EXTENSIONS.includes(extname(file))) {
    throw new CommandError(`a configuration file's name must end in ${listOf(EXTENSIONS)}`, { file });
  }
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const value = extname(file) === '.json' ? parseJson(file, text) : await evaluate(file, text, onPath);
  return { file, text, value };
}
