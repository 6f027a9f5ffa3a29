// A row for each option in options.ts. Its check, its flag and its key in a configuration file come from the row.
import type { Model, SchemaWarning } from '../model/components.js';
import { choiceFlag, listFlag, pairsFlag, switchFlag, textFlag, valueFlag } from '../options/flag.js';
import {
  choiceOption,
  functionOption,
  pathOption,
  recordOption,
  shapeOption,
  textOption,
} from '../options/kinds.js';
import { type ExactRow, type OptionRow, row } from '../options/row.js';
import { booleanOption, isRecord, type Option, option } from '../runtime/base/option-table.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';
import { isClassName } from './names/spelling.js';
import {
  directRepresentation,
  exportedClass,
  exportedRepresentation,
  fileStem,
  nameFlag,
  namespaceFlag,
  newNames,
  readModuleExport,
  readRepresentation,
} from './option-kinds.js';
import {
  type CallOnlyOption,
  DEFAULT_DESTINATION,
  DEFAULT_MODULE,
  type EvalOptions,
  type NamespaceOptions,
  type OfflineOptions,
  type Progress,
  type ReturnOptions,
  type Transform,
} from './options.js';

interface OptionsByMode {
  readonly offline: OfflineOptions;
  readonly return: ReturnOptions;
  readonly eval: EvalOptions;
}
type Mode = keyof OptionsByMode;

export interface GenerateRow extends OptionRow<unknown> {
  /** The heading of its flags in `--help`. The default is `Classes`. */
  readonly heading?: 'Output' | 'Running';
  /** The modes that refuse it, and what it is about that they lack. */
  readonly refusedIn?: { readonly [Name in Mode]?: 'files' | 'source code' };
  /** The kind of value that the mode `eval` takes, if that is another. */
  readonly inEval?: Option<unknown>;
  /** Whether a configuration file cannot hold it. */
  readonly isCallOnly?: boolean;
}

type OptionName = Exclude<{ [Name in Mode]: keyof OptionsByMode[Name] }[Mode], keyof LoadOptions>;
type ValueIn<Options, Name> = Name extends keyof Options ? NonNullable<Options[Name]> : never;
type ModesWithout<Name> = { [Each in Mode]: Name extends keyof OptionsByMode[Each] ? never : Each }[Mode];
type OfflineValue<Name> = Name extends 'mode' ? Mode : ValueIn<OfflineOptions, Name>;

/** What the interfaces in options.ts say of an option, its row has to say too. */
type RowFor<Name> = ExactRow<OfflineValue<Name>> &
  Pick<GenerateRow, 'heading'> &
  ([ModesWithout<Name>] extends [never]
    ? { readonly refusedIn?: never }
    : { readonly refusedIn: Required<Pick<NonNullable<GenerateRow['refusedIn']>, ModesWithout<Name>>> }) &
  (ValueIn<EvalOptions, Name> extends OfflineValue<Name>
    ? { readonly inEval?: never }
    : { readonly inEval: Option<ValueIn<EvalOptions, Name>> }) &
  (Name extends CallOnlyOption ? { readonly isCallOnly: true } : { readonly isCallOnly?: never });

const isFolder = (value: unknown): boolean =>
  typeof value === 'string' ? value !== '' : isRecord(value) && value.protocol === 'file:';
const isModel = (value: unknown): boolean => isRecord(value) && Array.isArray(value.anonymousTypes);
const areNames = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string');

/** All but the options of loading, in the order of `--help`. */
export const GENERATE_OPTIONS: { readonly [Name in OptionName]: RowFor<Name> } = {
  // The loader checks it.
  schema: { ...row<SchemaInput>({ faultOf: () => undefined }), isCallOnly: true },
  model: { ...row(option<Model>('what parseSchema gave', isModel)), isCallOnly: true },
  destination: {
    ...row(pathOption('a path or a file: URL', isFolder), {
      default: DEFAULT_DESTINATION,
      flags: [textFlag('-d, --destination <folder>', 'where to write')],
    }),
    heading: 'Output',
    refusedIn: { eval: 'files' },
  },
  mode: {
    ...row(choiceOption(['offline', 'eval', 'return']), {
      default: 'offline',
      flags: [choiceFlag('--mode <mode>', 'write files, only load the code, or print it')],
    }),
    heading: 'Output',
    isCallOnly: true,
  },
  style: {
    ...row(choiceOption(['multiple', 'single']), {
      default: 'multiple',
      flags: [choiceFlag('--style <style>', 'a file per class, or one file')],
    }),
    heading: 'Output',
  },
  module: {
    ...row(fileStem, {
      default: DEFAULT_MODULE,
      flags: [textFlag('--module <name>', "the single file's name")],
    }),
    heading: 'Output',
    refusedIn: { eval: 'files' },
  },
  language: {
    ...row(choiceOption(['ts', 'js']), {
      default: 'ts',
      flags: [choiceFlag('--language <language>', 'TypeScript, or JavaScript with declarations')],
    }),
    heading: 'Output',
  },
  importExtension: {
    ...row(choiceOption(['js', 'ts', 'none']), {
      default: 'js',
      flags: [choiceFlag('--import-extension <extension>', 'how generated files import each other')],
    }),
    heading: 'Output',
    refusedIn: { eval: 'files', return: 'files' },
  },
  format: {
    ...row(booleanOption(), { flags: [switchFlag('--no-format', 'do not run prettier', false)] }),
    heading: 'Output',
  },
  standalone: {
    ...row(booleanOption(), {
      flags: [switchFlag('--standalone', 'write the runtime beside the output', true)],
    }),
    heading: 'Output',
    refusedIn: { eval: 'files', return: 'files' },
  },
  roots: row(option<readonly string[]>('an array of one or more names', areNames), {
    flags: [listFlag('--root <element>', 'generate only what this element reaches')],
  }),
  classPrefix: row(
    textOption('a capital, then letters, digits or _', (prefix) => prefix === '' || isClassName(prefix)),
    { flags: [textFlag('--class-prefix <prefix>', 'put this in front of every class and simple type')] },
  ),
  baseClass: {
    ...row(exportedClass, {
      flags: [
        valueFlag(
          '--base-class <module#export>',
          'a base for all classes; a path starts from the destination',
          readModuleExport,
        ),
      ],
    }),
    inEval: option('a class in the mode "eval"', (value) => typeof value === 'function'),
  },
  names: row(newNames, { flags: [nameFlag] }),
  fieldNames: row(choiceOption(['camelCase', 'xml']), {
    default: 'camelCase',
    flags: [choiceFlag('--field-names <spelling>', 'in camelCase, or as the schema spells them')],
  }),
  namespaces: row(
    recordOption(shapeOption<NamespaceOptions>({ label: textOption(), prefix: textOption() })),
    {
      flags: [
        namespaceFlag('label', "name a namespace's folder"),
        namespaceFlag('prefix', 'its prefix in new documents'),
      ],
    },
  ),
  types: {
    ...row(recordOption(exportedRepresentation), {
      flags: [
        pairsFlag(
          '--type <type=as>',
          'hold a type as number, string or MODULE#PARSE,FORMAT',
          readRepresentation,
        ),
      ],
    }),
    inEval: recordOption(directRepresentation),
  },
  transform: { ...row(functionOption<Transform>()), refusedIn: { eval: 'source code' } },
  check: {
    ...row(booleanOption(), {
      flags: [switchFlag('--check', 'write nothing, and exit with 1 if the output is stale', true)],
    }),
    heading: 'Running',
    refusedIn: { eval: 'files', return: 'files' },
    isCallOnly: true,
  },
  onProgress: { ...row(functionOption<(progress: Progress) => void>()), isCallOnly: true },
  onWarning: { ...row(functionOption<(warning: SchemaWarning) => void>()), isCallOnly: true },
};

/** The same table, for code that treats all rows alike. */
export const GENERATE_ROWS: Readonly<Record<string, GenerateRow>> = GENERATE_OPTIONS;
