// A row for each option in options.ts. Its check and its flag come from the row.
import { GENERATE_OPTIONS } from '../generator/option-table.js';
import { listFlag, pairsFlag, switchFlag, textFlag, valueFlag, wholeNumber } from '../options/flag.js';
import { recordOption, textOption } from '../options/kinds.js';
import { row, type RowsFor } from '../options/row.js';
import { booleanOption, option } from '../runtime/base/option-table.js';
import type {
  CompareOptions,
  DiagramOptions,
  DiffOptions,
  JsonSchemaOptions,
  SampleOptions,
} from './options.js';

export const SAMPLE_OPTIONS: RowsFor<SampleOptions> = {
  root: row(textOption('a name'), {
    flags: [textFlag('--root <element>', 'the root, if the schema has several')],
  }),
  seed: row(option<number>('a whole number', Number.isSafeInteger), {
    flags: [valueFlag('--seed <n>', 'the same seed gives the same document', wholeNumber)],
  }),
  minimal: row(booleanOption(), { flags: [switchFlag('--minimal', 'leave out all that is optional', true)] }),
};

const areNames = (value: unknown): boolean => [value].flat().every((name) => typeof name === 'string');
const isDepth = (value: unknown): boolean =>
  value === Infinity || (Number.isInteger(value) && Number(value) >= 0);

export const DIAGRAM_OPTIONS: RowsFor<DiagramOptions> = {
  root: row(option<string | readonly string[]>('a name or an array of names', areNames), {
    flags: [listFlag('--root <name>', 'start from this element or type')],
  }),
  depth: row(option<number>('a whole number, 0 or more', isDepth), {
    flags: [valueFlag('--depth <n>', 'how many steps to follow from the roots', wholeNumber)],
  }),
  attributes: row(booleanOption(), { flags: [switchFlag('--no-attributes', 'leave out attributes', false)] }),
};

export const JSON_SCHEMA_OPTIONS: RowsFor<JsonSchemaOptions> = {
  root: row(option<string | readonly string[]>('a name or an array of names', areNames), {
    flags: [listFlag('--root <name>', 'accept the JSON of this element or type')],
  }),
  openapi: row(booleanOption(), {
    flags: [switchFlag('--openapi', 'print the components of an OpenAPI 3.1 document', true)],
  }),
  classPrefix: GENERATE_OPTIONS.classPrefix,
  names: GENERATE_OPTIONS.names,
  fieldNames: GENERATE_OPTIONS.fieldNames,
  namespaces: GENERATE_OPTIONS.namespaces,
  types: GENERATE_OPTIONS.types,
};

export const COMPARE_OPTIONS: RowsFor<CompareOptions> = {
  namespaces: row(recordOption(textOption('a namespace')), {
    flags: [pairsFlag('--map <old=new>', 'take one namespace for another', String)],
  }),
};

export const DIFF_OPTIONS: RowsFor<DiffOptions> = {
  ...COMPARE_OPTIONS,
  allowRenames: row(booleanOption(), {
    flags: [switchFlag('--allow-renames', "count as safe what breaks only a type's name in xsi:type", true)],
  }),
};
