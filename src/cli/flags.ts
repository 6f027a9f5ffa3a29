// The flags that several commands share.
import { type Command, Option } from 'commander';
import { limitsFlag } from '../options/flag.js';
import { defaultLimits, type Limits } from '../runtime/base/limits.js';
import { LOAD_OPTIONS } from '../schema/option-table.js';
import type { LoadOptions } from '../schema/options.js';
import { addPluginFlags, type PluginFlags } from './plugins.js';
import { addFlagsOf, NamedFlag } from './table-flags.js';

export interface DocumentFlags extends LoadOptions, PluginFlags {
  readonly schema: string[];
  readonly documentLimits?: Partial<Limits>;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addDocumentFlags(command: Command, { needsSchema = true } = {}): Command {
  const schema = new Option('-s, --schema <schema>', 'a file, folder, glob or URL (repeatable)');
  command
    .addOption(schema.argParser<string[]>(repeated).makeOptionMandatory(needsSchema))
    .addOption(new NamedFlag('documentLimits', limitsFlag('--document-limit', 'documents', defaultLimits)));
  return addPluginFlags(command);
}

/** Every command loads schemas and prints messages. */
export function addCommonFlags(command: Command): Command {
  return addFlagsOf(command.optionsGroup('Loading schemas:'), LOAD_OPTIONS)
    .optionsGroup('Messages:')
    .option('-v, --verbose', 'also list the files that are read and written')
    .addOption(
      new Option('-q, --quiet', 'print only results and errors, without source lines').conflicts('verbose'),
    )
    .helpOption('-h, --help', 'show this help');
}

export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  ${`pastorize ${example}`.trim()}\n`).join('');
  return command.addHelpText(
    'after',
    `\nExamples:\n${lines}\nExit status: 0 success, 1 findings, 2 could not run.`,
  );
}
