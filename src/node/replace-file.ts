import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** The file that a path leads to through links, whether it exists or not. */
async function targetOf(path: string): Promise<string> {
  const real = await realpath(path).catch(unlessMissing);
  if (real !== undefined) return real;
  const link = await readlink(path).catch(unlessMissing);
  return link === undefined ? path : targetOf(resolve(await realpath(dirname(path)), link));
}

/** Writes beside the file and then renames, so that a failure leaves the old content whole. */
export async function replaceFile(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const old = await stat(path).catch(unlessMissing);
  // Renaming would put a file in the place of a pipe or a device.
  if (old && !old.isFile()) return writeFile(path, chunks);
  const target = await targetOf(path);
  // Renaming asks only for rights to the folder.
  await access(old ? target : dirname(target), constants.W_OK);
  const temporary = join(dirname(target), `.${randomBytes(8).toString('hex')}.tmp`);
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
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
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
