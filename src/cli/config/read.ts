// A configuration file's value, as yet unchecked.
import { readFileSync } from 'node:fs';
import { extname, resolve, sep } from 'node:path';
import { loadTsMorph } from '../../generator/transform/ts-morph.js';
import { listOf } from '../../runtime/base/wording.js';
import { LineCounter } from '../../runtime/xml/line-counter.js';
import { statOf } from '../../system/files.js';
import { suggestFile } from '../../schema/find/suggest-file.js';
import { CommandError, type FilePosition } from '../command-error.js';
import { jsonFaultOf, lineOfError, messageWithoutPosition } from './error-position.js';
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
    const { reason, offset } = jsonFaultOf(error);
    throw new CommandError(
      `this is not JSON: ${reason}`,
      offset === undefined ? { file } : positionAt(file, text, offset),
    );
  }
}

async function evaluate(file: string, text: string, onPath?: (path: string) => void): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const filename = resolve(file);
  const jiti = createJiti(filename, {
    fsCache: false,
    interopDefault: true,
    // So that these imports work under npx too, where the project has no such packages.
    virtualModules: {
      'xsd-pastor': await import('../../index.js'),
      // A transform needs the copy that its project comes from, since kinds of syntax are numbered by version.
      get 'ts-morph'() {
        return loadTsMorph();
      },
    },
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
    const message = `the configuration cannot be loaded: ${messageWithoutPosition(error, file)}`;
    throw new CommandError(message, { file, line: lineOfError(error, file) });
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
