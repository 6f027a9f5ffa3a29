// The two modes that give the source code of rules.
import { join } from 'node:path';
import type { LoadedRules } from '../../schematron/load-rules.js';
import { destinationOf, moduleNameOf, type Printing, returnFile, writeFiles } from '../emit.js';
import { GenerateError } from '../generate-error.js';
import type { GenerateResult } from '../options.js';
import { runtimeFiles, runtimeFolderOf } from '../output/standalone.js';
import type { Extension } from '../print/source.js';
import type { OfflineRulesOptions, ReturnRulesOptions } from './options.js';
import { printRules, RULES_ENTRY, RULES_MARK } from './print.js';

export function returnRules({ definition }: LoadedRules, options: ReturnRulesOptions): Promise<string> {
  const printing: Printing = {
    print: (source) => printRules(definition, moduleNameOf(options), source),
    extensions: [options.language ?? 'ts'],
    runtimeCopy: [],
    signed: false,
    isFormattedWhole: true,
  };
  return returnFile(printing, options);
}

export function writeRules(
  { definition, warnings }: LoadedRules,
  options: OfflineRulesOptions,
): Promise<GenerateResult> {
  const module = moduleNameOf(options);
  const extensions: Extension[] = options.language === 'js' ? ['js', 'd.ts'] : ['ts'];
  const { importExtension, standalone } = options;
  const printing: Printing = {
    print: (source) => printRules(definition, module, source),
    extensions,
    importExtension,
    signed: true,
    isFormattedWhole: true,
    runtimeFolder: standalone ? runtimeFolderOf(module) : undefined,
    runtimeCopy: standalone
      ? runtimeFiles({ module, extensions, importExtension, entries: [RULES_ENTRY] })
      : [],
    checkEarlier(earlier) {
      // Both have the default name `index`, and a module's earlier files are all replaced or removed.
      const path = [`${module}.ts`, `${module}.js`].find(
        (each) => earlier.get(each)?.includes(RULES_MARK) === false,
      );
      if (path === undefined) return;
      const advice = 'Give the rules another destination, or a "module" of their own.';
      throw new GenerateError(
        'output',
        `${join(destinationOf(options), path)} has generated classes, so nothing was written. ${advice}`,
      );
    },
  };
  return writeFiles(printing, options, warnings);
}
