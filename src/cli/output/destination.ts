// The flag `--output`, for commands that make one text.
import { writeFileSync } from 'node:fs';
import { Option } from 'commander';
import { CommandError, isSystemError, reasonOf } from '../command-error.js';
import type { Terminal } from './terminal.js';

export interface OutputFlags {
  readonly output?: string;
}

export function outputOption(): Option {
  return new Option('-o, --output <file>', 'write to this file instead of standard output');
}

export function deliver(terminal: Terminal, text: string, { output = '-' }: OutputFlags): void {
  if (output === '-') return terminal.result(text);
  try {
    writeFileSync(output, text);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const reason = error.code === 'ENOENT' ? 'its folder does not exist' : reasonOf(error);
    throw new CommandError(`the file cannot be written (${reason})`, { file: output });
  }
  terminal.detail(`wrote ${output}`);
}
