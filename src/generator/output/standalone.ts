// The option `standalone`: a copy of the runtime, for the destination.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { header } from '../../../templates/module.js';
import { GenerateError } from '../generate-error.js';
import { RUNTIME_FOLDER } from '../print/files.js';
import type { Extension, TextFile } from '../print/source.js';
import { findPackageRoot } from './package-root.js';

/** What stands before a module's name in an import or an export. */
const IMPORT_STARTS = ['from ', 'import('];
/** The runtime's source needs this library, whatever the user's compiler options say. */
const LIBRARY = '/// <reference lib="es2023" />\n';

export function runtimeFolderOf(module: string): string {
  return module === 'index' ? RUNTIME_FOLDER : `${module}.${RUNTIME_FOLDER}`;
}

/** The modules that one of the runtime's files imports by a relative path, without their `.js`. */
function relativeImportsOf(text: string): string[] {
  const found: string[] = [];
  for (const quote of ["'", '"']) {
    for (const start of IMPORT_STARTS) {
      for (const rest of text.split(`${start}${quote}.`).slice(1)) {
        const path = `.${rest.slice(0, rest.indexOf(quote))}`;
        if (path.endsWith('.js')) found.push(path.slice(0, -'.js'.length));
      }
    }
  }
  return found;
}

/** The runtime's entries, and all that they import. */
export function runtimeFiles(
  module: string,
  extensions: readonly Extension[],
  withXPath: boolean,
): TextFile[] {
  const root = findPackageRoot();
  if (root === undefined) {
    throw new GenerateError(
      'output',
      '"standalone" copies files from the package xsd-pastor, which cannot be found.',
    );
  }
  return extensions.flatMap((extension) => {
    const source = join(root, extension === 'ts' ? 'src/runtime' : 'dist/esm/src/runtime');
    const names = new Set(['index', 'codegen-v1', ...(withXPath ? ['xpath/index'] : [])]);
    const files: TextFile[] = [];
    // A Set visits what is added while it is being iterated.
    for (const name of names) {
      const text = readFileSync(join(source, `${name}.${extension}`), 'utf8');
      for (const imported of relativeImportsOf(text)) names.add(posix.join(posix.dirname(name), imported));
      const path = `${runtimeFolderOf(module)}/${name}.${extension}`;
      const library = extension === 'ts' && (name === 'index' || name === 'codegen-v1') ? LIBRARY : '';
      files.push({ path, text: `${header(path)}\n${library}${text.trimEnd()}\n` });
    }
    return files;
  });
}
