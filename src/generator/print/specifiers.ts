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
  // It is empty for a file in the destination itself.
  const ownFolder = from.slice(0, from.indexOf('/') + 1);
  if (ownFolder === '') return module;
  if (!module.startsWith('./')) return module.startsWith('../') ? `../${module}` : module;
  const path = module.slice('./'.length);
  return path.startsWith(ownFolder) ? `./${path.slice(ownFolder.length)}` : `../${path}`;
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
