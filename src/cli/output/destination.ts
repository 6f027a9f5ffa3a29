// The flag `--output`, for commands that make one text.
import { writeFileSync } from 'node:fs';
import { Option } from 'commander';
import { replaceFile } from '../../node/replace-file.js';
import { CommandError, isSystemError, reasonOf } from '../command-error.js';
import type { Terminal } from './terminal.js';

export interface OutputFlags {
  readonly output?: string;
}

export function outputOption(): Option {
  return new Option('-o, --output <file>', 'write to this file instead of standard output');
}

/** These name standard output, which cannot always be opened by its name. */
const STANDARD_OUTPUT = ['-', '/dev/stdout', '/dev/fd/1'];

async function writeText(path: string, text: string): Promise<void> {
  try {
    await replaceFile(path, [Buffer.from(text)]);
  } catch (error) {
    // In a folder that takes no new file, one that is there may still be written in place.
    const isForbidden = isSystemError(error) && ['EACCES', 'EPERM', 'EROFS'].includes(error.code ?? '');
    if (!isForbidden) throw error;
    writeFileSync(path, text);
  }
}

export async function deliver(
  terminal: Terminal,
  text: string,
  { output = '-' }: OutputFlags,
): Promise<void> {
  if (STANDARD_OUTPUT.includes(output)) return terminal.result(text);
  try {
    await writeText(output, text);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const reason = error.code === 'ENOENT' ? 'its folder does not exist' : reasonOf(error);
    throw new CommandError(`the file cannot be written (${reason})`, { file: output });
  }
  terminal.detail(`wrote ${output}`);
}
