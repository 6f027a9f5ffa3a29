// The two modes that give source code.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GenerateError } from './generate-error.js';
import type { CodeOptions, GenerateResult, OfflineOptions, ReturnOptions } from './options.js';
import { applyChanges } from './output/apply-changes.js';
import { formatFiles } from './output/format.js';
import { runtimeFiles, runtimeFolderOf } from './output/standalone.js';
import { findChanges } from './output/find-changes.js';
import type { Plan } from './plan/plan.js';
import { manyFiles, oneFile } from './print/files.js';
import { type Extension, type OutputFile, printFiles, textOf } from './print/source.js';
import { XPATH } from './print/unit.js';
import { declareModule } from './print/declare-module.js';

const PACKAGED_RUNTIME = { main: 'xsd-pastor/codegen/v1', xpath: 'xsd-pastor/codegen/v1/xpath' };

function destinationOf({ destination = 'generated' }: CodeOptions): string {
  return resolve(typeof destination === 'string' ? destination : fileURLToPath(destination));
}

function moduleOf({ module = 'index' }: CodeOptions): string {
  return module.normalize('NFC');
}

/** The final text of each file, by its path. */
async function textsOf(files: readonly OutputFile[], options: CodeOptions): Promise<Map<string, string>> {
  if (options.format === false) return new Map(files.map((file) => [file.path, textOf(file)]));
  const progress = (done: number): void =>
    options.onProgress?.({ stage: 'format', done, total: files.length });
  progress(0);
  return formatFiles(files, destinationOf(options), progress);
}

export async function returnCode(plan: Plan, options: ReturnOptions): Promise<string> {
  const { language = 'ts', baseClass } = options;
  const module = declareModule(plan, { typed: language === 'ts', baseClass });
  const files = printFiles(module, oneFile(module, moduleOf(options)), {
    extensions: [language],
    runtime: PACKAGED_RUNTIME,
    signed: false,
  });
  return [...(await textsOf(files, options)).values()].join('');
}

function offlineFiles(plan: Plan, options: OfflineOptions): OutputFile[] {
  const { baseClass, standalone } = options;
  const name = moduleOf(options);
  const extensions: Extension[] = options.language === 'js' ? ['js', 'd.ts'] : ['ts'];
  const module = declareModule(plan, { typed: true, baseClass });
  const folder = `./${runtimeFolderOf(name)}`;
  const runtime = standalone
    ? { main: `${folder}/codegen-v1.js`, xpath: `${folder}/xpath/index.js` }
    : PACKAGED_RUNTIME;
  const sources = options.style === 'single' ? oneFile(module, name) : manyFiles(module);
  const files = printFiles(module, sources, { extensions, runtime, signed: true });
  if (!standalone) return files;
  return [
    ...files,
    ...runtimeFiles(
      name,
      extensions,
      module.units.some(({ values }) => values.has(XPATH)),
    ),
  ];
}

function isSystemError(error: unknown): error is Error {
  return typeof error === 'object' && error !== null && 'syscall' in error;
}

export async function writeCode(plan: Plan, options: OfflineOptions): Promise<GenerateResult> {
  const destination = destinationOf(options);
  try {
    const files = offlineFiles(plan, options);
    const texts = await textsOf(files, options);
    const changes = findChanges(destination, moduleOf(options), texts);
    const written = [...changes.created.keys(), ...changes.replaced.keys()].sort();
    const removed = changes.removed.toSorted();
    const common = { destination, unchanged: changes.unchanged.toSorted(), warnings: plan.model.warnings };
    if (options.check) return { ...common, written: [], removed: [], stale: [...written, ...removed].sort() };
    applyChanges(destination, changes, (done) =>
      options.onProgress?.({ stage: 'write', done, total: written.length }),
    );
    return { ...common, written, removed, stale: [] };
  } catch (cause) {
    if (!isSystemError(cause)) throw cause;
    throw new GenerateError('output', `cannot generate into ${destination}: ${cause.message}`, { cause });
  }
}
