// A row for each option in options.ts. Its check, its flag and its key in a configuration file come from the row.
import { choiceFlag, limitsFlag, listFlag, pairsFlag, switchFlag, textFlag } from '../options/flag.js';
import {
  choiceOption,
  functionOption,
  isPathOrUrl,
  limitChangesOption,
  pathOption,
  recordOption,
  textOption,
} from '../options/kinds.js';
import { type OptionKind, type OptionRows, optionsFault, row, type RowsFor } from '../options/row.js';
import { booleanOption, isRecord, option } from '../runtime/base/option-table.js';
import { headerFlag, headersOption } from './headers-option.js';
import {
  DEFAULT_CACHE,
  DEFAULT_XSD_VERSION,
  defaultSchemaLimits,
  type LoadOptions,
  type SyntaxOptions,
} from './options.js';
import type { SchemaIssue } from './schema-error.js';

/** Plain JavaScript may give one path without the array. */
const catalogPaths: OptionKind<readonly (string | URL)[]> = {
  ...option<readonly (string | URL)[]>('an array of paths', (value) => [value].flat().every(isPathOrUrl)),
  resolvePaths: (paths, resolve) =>
    [paths].flat().map((path) => (typeof path === 'string' ? resolve(path) : path)),
};

const cacheFolder: OptionKind<string | false> = {
  ...option<string | false>('a path or false', (value) => value === false || typeof value === 'string'),
  resolvePaths: (folder, resolve) => folder && resolve(folder),
};

export const LOAD_OPTIONS: RowsFor<LoadOptions> = {
  locations: row(recordOption(pathOption()), {
    flags: [
      pairsFlag(
        '--location <key=path>',
        'the file for a schemaLocation or namespace, or the folder for a prefix',
        String,
      ),
    ],
  }),
  catalogs: row(catalogPaths, { flags: [listFlag('--catalog <file>', 'an OASIS XML catalog')] }),
  xsdVersion: row(choiceOption(['1.0', '1.1']), {
    default: DEFAULT_XSD_VERSION,
    flags: [choiceFlag('--xsd <version>', 'the version of XSD')],
  }),
  lenient: row(booleanOption(), {
    flags: [switchFlag('--lenient', 'only warn about faults in schemas that need not stop the run', true)],
  }),
  allowRemote: row(booleanOption(), {
    flags: [switchFlag('--allow-remote', "download a local schema's http(s) imports", true)],
  }),
  headers: row(headersOption, { flags: [headerFlag] }),
  cache: row(cacheFolder, {
    default: DEFAULT_CACHE,
    flags: [
      textFlag('--cache <folder>', 'where downloads are kept'),
      switchFlag('--no-cache', 'keep no downloads', false),
    ],
  }),
  limits: row(limitChangesOption(defaultSchemaLimits), {
    flags: [limitsFlag('--limit', 'schemas', defaultSchemaLimits)],
  }),
};

export const SYNTAX_OPTIONS: RowsFor<SyntaxOptions> = {
  file: row(textOption()),
  xsdVersion: LOAD_OPTIONS.xsdVersion,
  lenient: LOAD_OPTIONS.lenient,
  onWarning: row(functionOption<(warning: SchemaIssue) => void>()),
  limits: LOAD_OPTIONS.limits,
};

/** The options that have a value. Throws a `TypeError` for a misspelt option or a wrong kind of value. */
export function checkedOptions<Options extends object>(rows: OptionRows, options: Options): Options {
  // Plain JavaScript often says null for an option that it does not want.
  const given = isRecord(options)
    ? Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value ?? undefined]))
    : options;
  const fault = optionsFault(rows, given);
  if (fault !== undefined) throw new TypeError(fault);
  return { ...options, ...given };
}
