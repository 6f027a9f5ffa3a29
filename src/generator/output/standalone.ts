// The option `standalone`: a copy of the runtime, for the destination. The build has joined it into a few files.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { header, NO_LINT } from '../../../templates/module.js';
import { GenerateError } from '../generate-error.js';
import { RUNTIME_FOLDER } from '../print/files.js';
import type { Extension, TextFile } from '../print/source.js';
import { type ImportExtension, withImportExtension } from '../print/specifiers.js';
import {
  CORE_ENTRIES,
  RUNTIME_ENTRIES,
  type RuntimeEntryName,
  STANDALONE_BUILD,
} from '../runtime-entries.js';
import { findPackageRoot } from './package-root.js';

/** The end of a statement that imports or exports from another file of the copy, with that file's path. */
const LINK = /^((?:import |export |\} ).*from ['"])(\.[^'"]*)\.js(?=['"];$)/gm;
/**
 * The runtime's source must pass whatever the user's compiler options say, such as the target ES2017 of a new Next.js
 * project. The build has checked it, and its types still serve the code that imports it.
 */
const FOR_ANY_OPTIONS = ['// @ts-nocheck', '/// <reference lib="es2023" />'];

export interface RuntimeCopy {
  readonly module: string;
  readonly extensions: readonly Extension[];
  readonly importExtension: ImportExtension | undefined;
  /** The entries that are wanted besides those that every copy has. */
  readonly entries: readonly RuntimeEntryName[];
}

export function runtimeFolderOf(module: string): string {
  return module === 'index' ? RUNTIME_FOLDER : `${module}.${RUNTIME_FOLDER}`;
}

function findBuild(): string {
  const root = findPackageRoot();
  if (root !== undefined && existsSync(join(root, STANDALONE_BUILD))) return join(root, STANDALONE_BUILD);
  throw new GenerateError(
    'output',
    `"standalone" copies the folder ${STANDALONE_BUILD} of the package xsd-pastor, which cannot be found.`,
  );
}

/** The copy's entries, and all that they import. */
export function runtimeFiles({ module, extensions, importExtension, entries }: RuntimeCopy): TextFile[] {
  const build = findBuild();
  return extensions.flatMap((extension) => {
    const names = new Set([...CORE_ENTRIES, ...entries].map((entry) => RUNTIME_ENTRIES[entry].copy));
    const files: TextFile[] = [];
    // A Set visits what is added while it is being iterated.
    for (const name of names) {
      const built = readFileSync(join(build, `${name}.${extension}`), 'utf8');
      const text = built.replace(LINK, (_, start: string, linked: string) => {
        names.add(posix.join(posix.dirname(name), linked));
        return start + withImportExtension(linked, importExtension);
      });
      const path = `${runtimeFolderOf(module)}/${name}.${extension}`;
      const heading = [header(path), NO_LINT, ...(extension === 'ts' ? FOR_ANY_OPTIONS : [])];
      files.push({ path, text: `${heading.join('\n')}\n${text.trimEnd()}\n` });
    }
    return files;
  });
}
