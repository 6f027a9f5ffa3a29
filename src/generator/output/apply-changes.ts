import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Changes } from './find-changes.js';

function removeEmptyFolders(destination: string, paths: readonly string[]): void {
  const folders = new Set<string>();
  for (const path of paths)
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) folders.add(folder);
  for (const folder of [...folders].sort().reverse()) {
    if (readdirSync(join(destination, folder)).length === 0) rmdirSync(join(destination, folder));
  }
}

/** Makes all the changes or none: earlier files are set aside, and put back if any step fails. */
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
  function create(path: string, text: string): void {
    makeFolder(dirname(path));
    const file = openSync(path, 'wx');
    undo.push(() => rmSync(path, { force: true }));
    try {
      writeFileSync(file, text);
    } finally {
      closeSync(file);
    }
  }

  let aside = '';
  let done = 0;
  try {
    makeFolder(destination);
    if (replaced.size + removed.length > 0) {
      aside = mkdtempSync(join(destination, '.xsd-pastor-'));
      undo.push(() => rmSync(aside, { recursive: true }));
    }
    // Written first, so that a full disk shows before any earlier file has moved.
    [...replaced.values()].forEach((text, index) => writeFileSync(join(aside, `new${index}`), text));
    removed.forEach((path, index) => move(join(destination, path), join(aside, `removed${index}`)));
    for (const [path, text] of created) {
      create(join(destination, path), text);
      progress(++done);
    }
    [...replaced.keys()].forEach((path, index) => {
      move(join(destination, path), join(aside, `old${index}`));
      move(join(aside, `new${index}`), join(destination, path));
      progress(++done);
    });
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  if (aside) rmSync(aside, { recursive: true });
  removeEmptyFolders(destination, removed);
}
