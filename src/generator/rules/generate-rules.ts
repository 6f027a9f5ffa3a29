import { optionsIn } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import type { LoadedRules } from '../../schematron/load-rules.js';
import { checkRulesOptions } from '../check-options.js';
import type { GenerateResult } from '../options.js';
import type { EvalRulesOptions, GenerateRulesOptions, OfflineRulesOptions } from './options.js';
import type { ReturnRulesOptions, RulesModule } from './options.js';

/** Writes a module that exports `rules` to `destination`. Faulty rules reject with a `SchemaError`. */
export function generateRules(options: OfflineRulesOptions): Promise<GenerateResult>;
/** Gives the code of a module that exports `rules`. */
export function generateRules(options: ReturnRulesOptions): Promise<string>;
/** Gives `{ rules }`, ready to use. No code is evaluated for it. */
export function generateRules(options: EvalRulesOptions): Promise<RulesModule>;
export function generateRules(options: GenerateRulesOptions): Promise<GenerateResult | string | RulesModule>;
export async function generateRules(
  options: GenerateRulesOptions,
): Promise<GenerateResult | string | RulesModule> {
  checkRulesOptions(options);
  options.onProgress?.({ stage: 'load', done: 0, total: 1 });
  // A program that generates only classes never loads these.
  const { loadRules } = await import('../../schematron/load-rules.js');
  const loaded = await loadRules(options.schematron, optionsIn(LOAD_OPTIONS, options));
  for (const warning of loaded.warnings) options.onWarning?.(warning);
  return outputOf(loaded, options);
}

/** What the mode gives for rules that are loaded. */
export async function outputOf(
  loaded: LoadedRules,
  options: GenerateRulesOptions,
): Promise<GenerateResult | string | RulesModule> {
  options.onProgress?.({ stage: 'print', done: 0, total: 1 });
  if (options.mode === 'eval') {
    const { createRules } = await import('../../runtime/schematron/rules.js');
    return { rules: createRules(() => loaded.definition) };
  }
  const { returnRules, writeRules } = await import('./emit.js');
  return options.mode === 'return' ? returnRules(loaded, options) : writeRules(loaded, options);
}
