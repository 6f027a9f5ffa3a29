import { randomBytes } from 'node:crypto';
import { constants, rmSync, type Stats, writeFileSync } from 'node:fs';
import {
  access,
  copyFile,
  type FileHandle,
  lstat,
  open,
  readlink,
  realpath,
  rename,
  stat,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { guardFromSignals } from '../system/signals.js';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The folders that list this process's open files. `/dev/stdout` is a link into one. */
const DESCRIPTOR_FOLDERS = ['/dev/fd', `/proc/${process.pid}/fd`];

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** The file that a path leads to through links, whether it exists or not, or the number of an open file. */
async function targetOf(path: string): Promise<string | number> {
  const folder = await realpath(dirname(path));
  if (DESCRIPTOR_FOLDERS.includes(folder)) return Number(basename(path));
  const file = join(folder, basename(path));
  const isLink = (await lstat(file).catch(unlessMissing))?.isSymbolicLink();
  if (!isLink) return file;
  const link = await readlink(file);
  // Not `resolve`, which would cancel a `..` against a folder that may be a link itself.
  return targetOf(isAbsolute(link) ? link : folder + sep + link);
}

async function fill(handle: FileHandle, chunks: Chunks, old: Stats | undefined): Promise<void> {
  try {
    await writeFile(handle, chunks);
    if (old) {
      // Only some users may give a file away, and the content matters more.
      await handle.chown(old.uid, old.gid).catch(() => undefined);
      await handle.chmod(old.mode);
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function moveOnto(from: string, to: string): Promise<void> {
  await rename(from, to).catch((error: NodeJS.ErrnoException) => {
    // A file that is mounted on its own, as in a container, can only be written in place.
    if (error.code !== 'EBUSY') throw error;
    return copyFile(from, to);
  });
}

/** Writes beside the file and then renames, so that a failure or a signal leaves the old content whole. */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const old = await stat(path).catch(unlessMissing);
  // Renaming would put a file in the place of a pipe or a device. A path that ends like a folder's gets its error.
  if (old ? !old.isFile() : path === '' || path.endsWith(sep)) return writeFile(path, chunks);
  const target = await targetOf(path);
  if (typeof target === 'number') {
    // Whoever opened the file chose whether to append, and may go on writing to it.
    for await (const chunk of chunks) writeFileSync(target, chunk);
    return;
  }
  // Renaming asks only for rights to the folder.
  await access(old ? target : dirname(target), constants.W_OK);
  const temporary = join(dirname(target), `.${randomBytes(8).toString('hex')}.tmp`);
  const removeTemporary = (): void => rmSync(temporary, { force: true });
  await guardFromSignals(async () => {
    const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      await fill(handle, chunks, old);
      await moveOnto(temporary, target);
    } finally {
      removeTemporary();
    }
  }, removeTemporary);
}
