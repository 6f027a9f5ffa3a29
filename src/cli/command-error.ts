import util from 'node:util';

export interface FilePosition {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** A reason why the command cannot run, worded for its user. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
  readonly position: FilePosition | undefined;

  constructor(message: string, position?: FilePosition) {
    super(message);
    this.position = position;
  }
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** `permission denied`, without the code, the call and the path that Node adds. */
export function reasonOf({ errno = 0, message }: NodeJS.ErrnoException): string {
  // Deno and Bun may lack this function. Their messages about files have Node's form: `EACCES: permission denied, open`.
  const { getSystemErrorMap }: Partial<typeof util> = util;
  return getSystemErrorMap?.().get(errno)?.[1] ?? /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
