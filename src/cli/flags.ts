// The flags that several commands share, and readers for the values of flags.
import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { defaultLimits, type Limits } from '../runtime/base/limits.js';
import type { XsdVersion } from '../runtime/base/definitions.js';
import { quote, suggest } from '../runtime/base/wording.js';
import { defaultSchemaLimits, type LoadOptions, type SchemaLimits } from '../schema/options.js';
import { isUrl } from './paths.js';

export interface LoadFlags {
  readonly location?: Record<string, string>;
  readonly catalog?: string[];
  readonly xsd?: XsdVersion;
  readonly lenient?: true;
  readonly allowRemote?: true;
  readonly cache?: string | false;
  readonly limit?: Partial<SchemaLimits>;
}

export interface DocumentFlags extends LoadFlags {
  readonly schema: string[];
  readonly documentLimit?: Partial<Limits>;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a whole number, 0 or more.');
}

/** Both sides may be URLs with `=` in them. The value is the first rest that is a URL or a file, else the last. */
function splitPair(text: string): [key: string, value: string] {
  const splits = [...text.matchAll(/=/g)].map(({ index }): [string, string] => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  const split = splits.find(([, value]) => isUrl(value) || existsSync(value)) ?? splits.at(-1);
  if (!split) throw new InvalidArgumentError('Expected two parts with "=" between them.');
  return split;
}

/** Reads a repeatable `KEY=VALUE`. */
export function pairs<Value>(
  read: (value: string, key: string) => Value,
): (text: string, earlier?: Record<string, Value>) => Record<string, Value> {
  return (text, earlier = {}) => {
    const [key, value] = splitPair(text);
    if (Object.hasOwn(earlier, key)) throw new InvalidArgumentError(`${quote(key)} is given twice.`);
    return { ...earlier, [key]: read(value, key) };
  };
}

function limitOption(flag: string, subject: string, defaults: object): Option {
  const names = Object.keys(defaults);
  return new Option(`${flag} <name=n>`, `a limit on ${subject}: ${names.join(', ')}`).argParser(
    pairs((value, name) => {
      if (names.includes(name)) return value === 'Infinity' ? Infinity : wholeNumber(value);
      const advice = suggest(name, names) || `. There are ${names.join(', ')}.`;
      throw new InvalidArgumentError(`There is no limit ${quote(name)}${advice}`);
    }),
  );
}

export function addDocumentFlags(command: Command): Command {
  return command
    .requiredOption('-s, --schema <schema>', 'a file, folder, glob or URL (repeatable)', repeated)
    .addOption(limitOption('--document-limit', 'documents', defaultLimits));
}

/** Every command loads schemas and prints messages. */
export function addCommonFlags(command: Command): Command {
  return command
    .optionsGroup('Loading schemas:')
    .option('--location <key=path>', 'the file for a schemaLocation or namespace (repeatable)', pairs(String))
    .option('--catalog <file>', 'an OASIS XML catalog (repeatable)', repeated)
    .addOption(new Option('--xsd <version>', 'the version of XSD; default 1.0').choices(['1.0', '1.1']))
    .option('--lenient', 'only warn about faults in schemas that need not stop the run')
    .option('--allow-remote', "download a local schema's http(s) imports")
    .option('--cache <folder>', 'where downloads are kept; default .xsd-cache')
    .option('--no-cache', 'keep no downloads')
    .addOption(limitOption('--limit', 'schemas', defaultSchemaLimits))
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

export function loadOptionsOf(flags: LoadFlags): LoadOptions {
  const { location, catalog, xsd, lenient, allowRemote, cache, limit } = flags;
  return {
    locations: location,
    catalogs: catalog,
    xsdVersion: xsd,
    lenient,
    allowRemote,
    cache,
    limits: limit,
  };
}
