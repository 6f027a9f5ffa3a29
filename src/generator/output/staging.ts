// The folder in the destination where a run prepares its files. Its name says which process it belongs to.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const STAGING_NAME = /^\.xsd-pastor-(\d+)-[A-Za-z\d]{6}$/;

export function makeStagingFolder(destination: string): string {
  return mkdtempSync(join(destination, `.xsd-pastor-${process.pid}-`));
}

function mayBeWriting(pid: number): boolean {
  // Writing is synchronous, so this thread is not at it. In a container, every run may have the same id.
  if (pid === process.pid) return !isMainThread;
  try {
    // The signal 0 only asks whether the process is there.
    return process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM';
  }
}

/** Removes what runs that were killed have left. */
export function removeAbandonedStaging(destination: string): void {
  for (const name of readdirSync(destination)) {
    const pid = STAGING_NAME.exec(name)?.[1];
    if (pid === undefined || mayBeWriting(Number(pid))) continue;
    try {
      rmSync(join(destination, name), { recursive: true, force: true });
    } catch {
      // It may be another user's, and is in nobody's way.
    }
  }
}
