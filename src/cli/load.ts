import { relative } from 'node:path';
import type { GeneratedModule } from '../generator/generated-module.js';
import type { Model } from '../model/components.js';
import { buildModel } from '../model/parse-schema.js';
import { optionsFault, optionsIn } from '../options/row.js';
import { loadSchemas } from '../schema/load.js';
import { LOAD_OPTIONS } from '../schema/option-table.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';
import { CommandError } from './command-error.js';
import type { DocumentFlags } from './flags.js';
import { showFindings } from './output/findings.js';
import type { Terminal } from './output/terminal.js';
import { expandSchemas } from './paths.js';

/** Options that are not about loading are passed over. */
export function loadOptionsIn(options: LoadOptions): LoadOptions {
  const loading = optionsIn(LOAD_OPTIONS, options);
  const fault = optionsFault(LOAD_OPTIONS, loading);
  if (fault !== undefined) throw new CommandError(fault);
  return loading;
}

/** `parseSchema`, with its warnings shown. */
export async function loadModel(
  terminal: Terminal,
  sources: SchemaInput,
  options: LoadOptions,
  onPath?: (path: string) => void,
): Promise<Model> {
  const set = await loadSchemas(sources, loadOptionsIn(options), (path) => {
    onPath?.(path);
    terminal.progress(`Reading ${relative('', path)}`);
  });
  terminal.progress('Checking the schemas');
  const model = await buildModel(set);
  for (const file of model.files) terminal.detail(`read ${file}`);
  await showFindings(terminal, model.warnings, { channel: terminal.err, label: 'warning' });
  return model;
}

export async function modelOf(
  terminal: Terminal,
  schemas: readonly string[],
  flags: LoadOptions,
): Promise<Model> {
  return loadModel(terminal, await expandSchemas(schemas), flags);
}

export async function moduleOf(terminal: Terminal, flags: DocumentFlags): Promise<GeneratedModule> {
  const model = await modelOf(terminal, flags.schema, flags);
  const { generate } = await import('../generator/generate.js');
  return generate({ model, mode: 'eval' });
}
