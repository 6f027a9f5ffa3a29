// Where in a configuration file an error arose. V8 and jiti give that only as part of their text.
import { resolve } from 'node:path';

/** A syntax error has the place in its message, and a thrown one in its stack. In both it follows the file's path. */
export function lineOfError(error: unknown, file: string): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const [, ...afterPaths] = `${error.message}\n${error.stack}`.split(`${resolve(file)}:`);
  return afterPaths.map((rest) => Number.parseInt(rest, 10)).find((line) => line > 0);
}

/** An error's message, without the place in `file` and the list of importers that jiti appends. */
export function messageWithoutPosition(error: unknown, file: string): string {
  const message = error instanceof Error ? error.message : String(error);
  return message
    .replace(/\nRequire stack:.*/s, '')
    .replace(/\s+(\S.*):\d+:\d+$/m, (position, path) => (path === resolve(file) ? '' : position))
    .trim();
}

/** What `JSON.parse` threw, split into its reason and its offset in the text. Not every one has an offset. */
export function jsonFaultOf(error: unknown): { reason: string; offset: number | undefined } {
  const message = error instanceof Error ? error.message : String(error);
  const position = /(?: in JSON)? at position (\d+)/.exec(message);
  if (!position) return { reason: message, offset: undefined };
  return { reason: message.slice(0, position.index), offset: Number(position[1]) };
}
