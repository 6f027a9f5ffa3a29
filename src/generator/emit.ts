// The two modes that give source code.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { guardFromSignals } from '../system/signals.js';
import { GenerateError } from './generate-error.js';
import {
  type CodeOptions,
  DEFAULT_DESTINATION,
  DEFAULT_MODULE,
  type GenerateResult,
  type OfflineOptions,
  type ReturnOptions,
} from './options.js';
import { applyChanges } from './output/apply-changes.js';
import { readEarlierOutput } from './output/earlier-output.js';
import { findChanges } from './output/find-changes.js';
import { formatFiles } from './output/format.js';
import { FormatJobs } from './output/format-jobs.js';
import { ignoredAmong } from './output/prettier-ignore.js';
import { runtimeFiles, runtimeFolderOf } from './output/standalone.js';
import type { Plan } from './plan/plan.js';
import { declareModule } from './print/declare-module.js';
import { manyFiles, oneFile } from './print/files.js';
import { SERVICES_NAME } from './print/services.js';
import {
  type Extension,
  type OutputFile,
  type PrintedFile,
  printFiles,
  type SourceOptions,
  type TextFile,
  textOf,
} from './print/source.js';
import { XPATH } from './print/unit.js';
import { type RuntimeEntryName, SOAP_CODEGEN_ENTRY } from './runtime-entries.js';

/** With this many classes and types, printing takes long enough for a worker to load prettier meanwhile. */
const COMPONENTS_FOR_WORKER = 300;

/** What a mode wants printed. */
export interface Printing extends SourceOptions {
  readonly print: (options: SourceOptions) => PrintedFile[];
  /** Whether prettier has to see each file whole, and not statement by statement. */
  readonly isFormattedWhole?: boolean;
  /** May refuse to replace these files, which are texts by their paths. */
  readonly checkEarlier?: (earlier: ReadonlyMap<string, string>) => void;
  /** With `standalone`. */
  readonly runtimeCopy: readonly TextFile[];
  /** Given if a worker may have been started ahead. */
  readonly formatJobs?: FormatJobs;
}

export function destinationOf({ destination = DEFAULT_DESTINATION }: CodeOptions): string {
  return resolve(typeof destination === 'string' ? destination : fileURLToPath(destination));
}

export function moduleNameOf({ module = DEFAULT_MODULE }: CodeOptions): string {
  return module.normalize('NFC');
}

async function printAndTransform(printing: Printing, options: CodeOptions): Promise<OutputFile[]> {
  const { print, extensions, runtimeCopy, signed } = printing;
  const output = print(printing);
  if (!options.transform) return output;
  const { transformFiles } = await import('./transform/transform.js');
  return transformFiles(options.transform, {
    destination: destinationOf(options),
    module: moduleNameOf(options),
    extensions,
    sources: print({ ...printing, extensions: ['ts'] }),
    output,
    runtimeCopy,
    allowsOtherFiles: signed,
  });
}

/** The final text of each file, by its path. */
async function textsOf(printing: Printing, options: CodeOptions): Promise<Map<string, string>> {
  const files = [...(await printAndTransform(printing, options)), ...printing.runtimeCopy];
  const unformatted = (some: OutputFile[]): [string, string][] =>
    some.map((file) => [file.path, textOf(file)]);
  if (options.format === false) return new Map(unformatted(files));
  const destination = destinationOf(options);
  // Code that is returned is no file, so no `.prettierignore` is about it.
  const paths = printing.signed ? files.map(({ path }) => path) : [];
  const ignored = await ignoredAmong(paths, destination);
  const toFormat = files
    .filter(({ path }) => !ignored.has(path))
    .map((file) =>
      printing.isFormattedWhole && !('text' in file) ? { path: file.path, text: textOf(file) } : file,
    );
  const progress = (done: number): void =>
    options.onProgress?.({ stage: 'format', done: ignored.size + done, total: files.length });
  progress(0);
  const formatted = await formatFiles(
    toFormat,
    destination,
    printing.formatJobs ?? new FormatJobs(),
    progress,
  );
  return new Map([...unformatted(files.filter(({ path }) => ignored.has(path))), ...formatted]);
}

/** For a printing that has just one file. */
export async function returnFile(printing: Printing, options: CodeOptions): Promise<string> {
  return [...(await textsOf(printing, options)).values()].join('');
}

async function withFormatJobs<Result>(
  plan: Plan,
  options: CodeOptions,
  work: (formatJobs: FormatJobs) => Promise<Result>,
): Promise<Result> {
  const formatJobs = new FormatJobs();
  if (options.format !== false && plan.components.length >= COMPONENTS_FOR_WORKER) formatJobs.startWorker();
  try {
    return await work(formatJobs);
  } finally {
    formatJobs.stopWorkers();
  }
}

function returnPrinting(plan: Plan, options: ReturnOptions): Printing {
  const { language = 'ts', baseClass, transform } = options;
  const module = declareModule(plan, { typed: language === 'ts' || transform !== undefined, baseClass });
  return {
    print: (source) => printFiles(module, oneFile(module, moduleNameOf(options)), source),
    extensions: [language],
    runtimeCopy: [],
    signed: false,
  };
}

export function returnCode(plan: Plan, options: ReturnOptions): Promise<string> {
  return withFormatJobs(plan, options, (formatJobs) =>
    returnFile({ ...returnPrinting(plan, options), formatJobs }, options),
  );
}

function offlinePrinting(plan: Plan, options: OfflineOptions): Printing {
  const name = moduleNameOf(options);
  const extensions: Extension[] = options.language === 'js' ? ['js', 'd.ts'] : ['ts'];
  const module = declareModule(plan, { typed: true, baseClass: options.baseClass });
  const files = options.style === 'single' ? oneFile(module, name) : manyFiles(module);
  const { importExtension } = options;
  const print: Printing['print'] = (source) => printFiles(module, files, source);
  const common = { print, extensions, importExtension, signed: true };
  if (!options.standalone) return { ...common, runtimeCopy: [] };

  const usesXPath = module.units.some(({ values }) => values.has(XPATH));
  const entries: RuntimeEntryName[] = usesXPath ? ['xsd-pastor/codegen/v1/xpath'] : [];
  if (module.units.some((unit) => unit.name === SERVICES_NAME))
    entries.push('xsd-pastor/soap', SOAP_CODEGEN_ENTRY);
  return {
    ...common,
    runtimeFolder: runtimeFolderOf(name),
    runtimeCopy: runtimeFiles({ module: name, extensions, importExtension, entries }),
  };
}

function isSystemError(error: unknown): error is Error {
  return typeof error === 'object' && error !== null && 'syscall' in error;
}

export function writeCode(plan: Plan, options: OfflineOptions): Promise<GenerateResult> {
  return withFormatJobs(plan, options, (formatJobs) =>
    writeFiles({ ...offlinePrinting(plan, options), formatJobs }, options, plan.model.warnings),
  );
}

export async function writeFiles(
  printing: Printing,
  options: OfflineOptions,
  warnings: GenerateResult['warnings'],
): Promise<GenerateResult> {
  const destination = destinationOf(options);
  try {
    const texts = await textsOf(printing, options);
    const mayHaveAddedFiles = options.transform !== undefined;
    const earlier = readEarlierOutput(destination, moduleNameOf(options), { mayHaveAddedFiles });
    printing.checkEarlier?.(earlier);
    const changes = findChanges(destination, earlier, texts);
    const written = [...changes.created.keys(), ...changes.replaced.keys()].sort();
    const removed = changes.removed.toSorted();
    const common = { destination, unchanged: changes.unchanged.toSorted(), warnings };
    if (options.check) return { ...common, written: [], removed: [], stale: [...written, ...removed].sort() };
    const progress = (done: number): void =>
      options.onProgress?.({ stage: 'write', done, total: written.length });
    await guardFromSignals(() => applyChanges(destination, changes, progress));
    return { ...common, written, removed, stale: [] };
  } catch (cause) {
    if (!isSystemError(cause)) throw cause;
    throw new GenerateError('output', `cannot generate into ${destination}: ${cause.message}`, { cause });
  }
}
