// All that loading schemas asks of the file system. A bundle for browsers gets files.browser.ts instead.
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export { basename, dirname, isAbsolute, join, resolve } from 'node:path';

export function fromWorkingDirectory(path: string): string {
  return relative('', path);
}

export function urlOfPath(path: string): URL {
  return pathToFileURL(path);
}

/** Throws if the URL names no local file. */
export function pathOfUrl(url: URL): string {
  return fileURLToPath(url.href);
}

/** The path without symbolic links, or as it is if that cannot be found out. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function readFile(path: string): Uint8Array {
  return readFileSync(path);
}

export function readFolder(path: string): Dirent[] {
  return readdirSync(path, { withFileTypes: true });
}
