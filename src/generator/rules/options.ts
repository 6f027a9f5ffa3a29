// The options of `generateRules`: those of `generate` that are about loading and output.
import { isPathOrUrl } from '../../options/kinds.js';
import { row } from '../../options/row.js';
import { isRecord, option } from '../../runtime/base/option-table.js';
import type { Rules } from '../../runtime/schematron/rules.js';
import type { LoadOptions } from '../../schema/options.js';
import type { SchematronSource } from '../../schematron/load-rules.js';
import { GENERATE_OPTIONS, type GenerateRow } from '../option-table.js';
import type { EvalOptions, OfflineOptions, ReturnOptions } from '../options.js';

const SHARED_OPTIONS = [
  'destination',
  'mode',
  'style',
  'module',
  'language',
  'importExtension',
  'format',
  'standalone',
  'transform',
  'check',
  'onProgress',
  'onWarning',
] as const;

type SharedOption = (typeof SHARED_OPTIONS)[number] | keyof LoadOptions;

/** Those options of a mode of `generate` that rules have too. Rules are always one file, whatever `style` says. */
export type ForRules<Options> = Pick<Options, keyof Options & SharedOption>;

interface RulesSource {
  /** An ISO Schematron schema, or an XSD that has rules in `appinfo`. A string is always a path. */
  readonly schematron: SchematronSource;
}

export interface OfflineRulesOptions extends RulesSource, ForRules<OfflineOptions> {}
export interface ReturnRulesOptions extends RulesSource, ForRules<ReturnOptions> {}
export interface EvalRulesOptions extends RulesSource, ForRules<EvalOptions> {}

export type GenerateRulesOptions = OfflineRulesOptions | ReturnRulesOptions | EvalRulesOptions;

/** What a generated module of rules exports. */
export interface RulesModule {
  readonly rules: Rules;
}

function isSource(value: unknown): boolean {
  const isText = isRecord(value) && (typeof value.text === 'string' || ArrayBuffer.isView(value.text));
  return isText || isPathOrUrl(value);
}

/** All but the options of loading. */
export const RULES_ROWS: Readonly<Record<string, GenerateRow>> = {
  schematron: {
    ...row(option<SchematronSource>('a path, a URL or { text, url? }', isSource)),
    isCallOnly: true,
  },
  ...Object.fromEntries(SHARED_OPTIONS.map((name) => [name, GENERATE_OPTIONS[name]])),
};
