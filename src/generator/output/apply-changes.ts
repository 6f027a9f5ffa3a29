import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { type Changes, checkFree } from './find-changes.js';
import { makeStagingFolder, removeAbandonedStaging } from './staging.js';

function removeEmptyFolders(destination: string, paths: readonly string[]): void {
  const folders = new Set<string>();
  for (const path of paths)
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) folders.add(folder);
  for (const folder of [...folders].sort().reverse()) {
    if (readdirSync(join(destination, folder)).length === 0) rmdirSync(join(destination, folder));
  }
}

/** Keeps a file under a second name, and leaves it where it is. */
function backUp(path: string, backup: string): void {
  try {
    linkSync(path, backup);
  } catch {
    // Not every file system has hard links.
    copyFileSync(path, backup);
  }
}

/**
 * Makes all the changes or none: earlier files are kept aside, and put back if any step fails. A file gets its name
 * only once it is whole, so that even a process that is killed leaves only files that the next run knows as its own.
 */
export function applyChanges(
  destination: string,
  { created, replaced, removed }: Changes,
  progress: (done: number) => void,
): void {
  const undo: (() => void)[] = [];
  const folders = new Set<string>();
  function makeFolder(folder: string): void {
    if (folders.has(folder)) return;
    folders.add(folder);
    const made = mkdirSync(folder, { recursive: true });
    if (made !== undefined) undo.push(() => rmSync(made, { recursive: true, force: true }));
  }
  function move(from: string, to: string): void {
    renameSync(from, to);
    undo.push(() => renameSync(to, from));
  }
  function create(staged: string, path: string): void {
    makeFolder(dirname(path));
    checkFree(path);
    move(staged, path);
  }
  function replace(staged: string, path: string): void {
    const backup = `${staged}.old`;
    chmodSync(staged, statSync(path).mode);
    backUp(path, backup);
    renameSync(staged, path);
    undo.push(() => renameSync(backup, path));
  }

  makeFolder(destination);
  removeAbandonedStaging(destination);
  const written = [...created, ...replaced];
  if (written.length + removed.length === 0) return;
  let staging: string;
  try {
    staging = makeStagingFolder(destination);
    undo.push(() => rmSync(staging, { recursive: true }));
    const staged = (index: number): string => `${staging}${sep}new${index}`;
    // Written first, so that a full disk shows before any earlier file has moved.
    written.forEach(([, text], index) => writeFileSync(staged(index), text));
    removed.forEach((path, index) => move(join(destination, path), join(staging, `removed${index}`)));
    written.forEach(([path], index) => {
      (created.has(path) ? create : replace)(staged(index), join(destination, path));
      progress(index + 1);
    });
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  rmSync(staging, { recursive: true });
  removeEmptyFolders(destination, removed);
}
