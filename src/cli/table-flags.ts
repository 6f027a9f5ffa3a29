// Turns the flags that option tables declare into commander's.
import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Flag, FlagError } from '../options/flag.js';
import type { OptionRow, OptionRows } from '../options/row.js';
import { isUrl } from './paths.js';

/** Both sides may be URLs with `=` in them. The value is the first rest that is a URL or a file, else the last. */
function splitPair(text: string): [key: string, value: string] {
  const splits = [...text.matchAll(/=/g)].map(({ index }): [string, string] => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  const split = splits.find(([, value]) => isUrl(value) || existsSync(value)) ?? splits.at(-1);
  if (!split) throw new FlagError('Expected two parts with "=" between them.');
  return split;
}

/** A flag whose value commander keeps under the option's name, whatever the flag is called. */
export class NamedFlag extends Option {
  readonly #optionName: string;

  constructor(optionName: string, flag: Flag<unknown>, row: Partial<OptionRow<unknown>> = {}) {
    super(flag.syntax, flag.help);
    this.#optionName = optionName;
    // Commander would set the option of a `--no-` flag to true when the flag is absent.
    this.negate = false;
    if (this.required && typeof row.default === 'string') this.description += `; default ${row.default}`;
    const choices = this.required ? row.choices : undefined;
    if (choices) this.choices(choices);
    this.argParser((text, earlier: unknown) => {
      try {
        if (choices?.includes(text) === false)
          throw new FlagError(`Allowed choices are ${choices.join(', ')}.`);
        return flag.read({ text, asPair: () => splitPair(text) }, earlier);
      } catch (error) {
        throw error instanceof FlagError ? new InvalidArgumentError(error.message) : error;
      }
    });
  }

  override attributeName(): string {
    return this.#optionName;
  }
}

/** The command's action then gets each value under the name of its option. */
export function addFlagsOf(command: Command, rows: OptionRows): Command {
  for (const [name, row] of Object.entries(rows)) {
    for (const flag of row.flags ?? []) command.addOption(new NamedFlag(name, flag, row));
  }
  return command;
}
