// How a generated file names the modules that it imports.
import type { OfflineOptions } from '../options.js';
import { RUNTIME_ENTRIES, type RuntimeEntryName } from '../runtime-entries.js';

export type ImportExtension = NonNullable<OfflineOptions['importExtension']>;

export interface ImportOptions {
  readonly importExtension?: ImportExtension | undefined;
  /** With `standalone`: the folder of the runtime's copy, from the destination. */
  readonly runtimeFolder?: string | undefined;
}

export function withImportExtension(path: string, importExtension: ImportExtension = 'js'): string {
  return importExtension === 'none' ? path : `${path}.${importExtension}`;
}

/** How the file at `from` imports `module`, which is a package or a path from the destination. */
export function specifier(from: string, module: string): string {
  const isPath = /^\.\.?\//.test(module);
  const [folder, name] = from.split('/');
  if (!isPath || name === undefined) return module;
  const ownFolder = `./${folder}/`;
  return module.startsWith(ownFolder)
    ? `./${module.slice(ownFolder.length)}`
    : `../${module.replace(/^\.\//, '')}`;
}

/** A generated file as a path from the destination. `path` has no extension. */
export function generatedModule(path: string, { importExtension }: ImportOptions): string {
  return withImportExtension(`./${path}`, importExtension);
}

/** An entry of the package, or its copy as a path from the destination. */
export function runtimeModule(entry: RuntimeEntryName, options: ImportOptions): string {
  const { runtimeFolder } = options;
  if (runtimeFolder === undefined) return entry;
  return generatedModule(`${runtimeFolder}/${RUNTIME_ENTRIES[entry].copy}`, options);
}
