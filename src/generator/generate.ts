import type { Model } from '../model/components.js';
import { refuseIfEmptied } from '../model/missing-documents.js';
import { parseSchema } from '../model/parse-schema.js';
import { optionsIn } from '../options/row.js';
import { LOAD_OPTIONS } from '../schema/option-table.js';
import { withinDepth } from '../schema/within-depth.js';
import { checkOptions } from './check-options.js';
import type { GeneratedModule } from './generated-module.js';
import type {
  EvalOptions,
  GenerateOptions,
  GenerateResult,
  OfflineOptions,
  ReturnOptions,
} from './options.js';
import { makePlan } from './plan/plan.js';

async function modelFor(options: GenerateOptions): Promise<Model> {
  // `checkOptions` has seen to it that one of the two is given.
  const model = options.model ?? (await parseSchema(options.schema!, optionsIn(LOAD_OPTIONS, options)));
  refuseIfEmptied(model, options.mode === 'eval' ? 'remote' : 'all');
  for (const warning of model.warnings) options.onWarning?.(warning);
  return model;
}

/** Writes classes for a set of schemas to `destination`. */
export function generate(options: OfflineOptions): Promise<GenerateResult>;
/** Gives the code of one module for a set of schemas. */
export function generate(options: ReturnOptions): Promise<string>;
/** Gives the exports of a module for a set of schemas, ready to use. */
export function generate<M = GeneratedModule>(options: EvalOptions): Promise<M>;
export function generate(options: GenerateOptions): Promise<GenerateResult | string | GeneratedModule>;
export async function generate(options: GenerateOptions): Promise<object | string> {
  checkOptions(options);
  return withinDepth(options.limits, () => run(options));
}

async function run(options: GenerateOptions): Promise<object | string> {
  options.onProgress?.({ stage: 'load', done: 0, total: 1 });
  const model = await modelFor(options);
  options.onProgress?.({ stage: 'plan', done: 0, total: 1 });
  const plan = makePlan(model, options);
  options.onProgress?.({ stage: 'print', done: 0, total: 1 });
  // Each mode loads only its own code: the whole runtime for one, the printers and the file system for the others.
  if (options.mode === 'eval') return (await import('./evaluate.js')).evaluate(plan, options);
  const { returnCode, writeCode } = await import('./emit.js');
  return options.mode === 'return' ? returnCode(plan, options) : writeCode(plan, options);
}
