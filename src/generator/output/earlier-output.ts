// Finds the files that an earlier run wrote for a module. Only these are ever replaced or removed.
import { type Dirent, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { addedFileSignature, HAS_ADDED_FILES, signature } from '../../../templates/module.js';
import { runtimeFolderOf } from './standalone.js';

const SOURCE_FILE = /\.[jt]s$/;

/** Whether a file that a transform added to this folder would be found. */
export function isSearchedFolder(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.');
}

function contentsOf(folder: string): Dirent[] {
  return lstatSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder, { withFileTypes: true }) : [];
}

/** The source files in a folder, and in the folders below it that `enters` accepts. No link is followed. */
function sourceFilesIn(destination: string, folder: string, enters: (name: string) => boolean): string[] {
  return contentsOf(join(destination, folder)).flatMap((found) => {
    const path = posix.join(folder, found.name);
    if (found.isDirectory()) return enters(found.name) ? sourceFilesIn(destination, path, enters) : [];
    return found.isFile() && SOURCE_FILE.test(found.name) ? [path] : [];
  });
}

function entryFilesOf(module: string): string[] {
  return ['ts', 'js', 'd.ts'].map((extension) => `${module}.${extension}`);
}

/** The source files where the generator itself could have put this module's output. */
function usualPaths(destination: string, module: string): string[] {
  const entryFiles = entryFilesOf(module);
  return contentsOf(destination).flatMap((found) => {
    const name = found.name.normalize('NFC');
    if (!found.isDirectory()) return found.isFile() && entryFiles.includes(name) ? [name] : [];
    if (name === runtimeFolderOf(module)) return sourceFilesIn(destination, name, () => true);
    const mayBeNamespaceFolder = module === 'index' && !name.includes('.') && name !== 'node_modules';
    return mayBeNamespaceFolder ? sourceFilesIn(destination, name, () => false) : [];
  });
}

/** Their texts, by their paths from the destination. */
export function readEarlierOutput(
  destination: string,
  module: string,
  { mayHaveAddedFiles }: { readonly mayHaveAddedFiles: boolean },
): Map<string, string> {
  const earlier = new Map<string, string>();
  const readIfSigned = (found: string, signatureOf: (path: string) => string): void => {
    const path = found.normalize('NFC');
    if (earlier.has(path)) return;
    const text = readFileSync(join(destination, found), 'utf8');
    if (text.startsWith(signatureOf(path))) earlier.set(path, text);
  };
  for (const found of usualPaths(destination, module)) readIfSigned(found, signature);

  // Added files may be anywhere. A destination can be large, so it is searched only where there is a reason.
  const hadAddedFiles = entryFilesOf(module).some((path) => earlier.get(path)?.includes(HAS_ADDED_FILES));
  if (mayHaveAddedFiles || hadAddedFiles) {
    for (const found of sourceFilesIn(destination, '', isSearchedFolder)) {
      readIfSigned(found, (path) => addedFileSignature(path, module));
    }
  }
  return earlier;
}
