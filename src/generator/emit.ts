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
import { ignoredAmong } from './output/prettier-ignore.js';
import { runtimeFiles, runtimeFolderOf } from './output/standalone.js';
import type { Plan } from './plan/plan.js';
import { type DeclaredModule, declareModule } from './print/declare-module.js';
import { type FileContents, manyFiles, oneFile } from './print/files.js';
import { SERVICES_NAME } from './print/services.js';
import {
  type Extension,
  type OutputFile,
  printFiles,
  type SourceOptions,
  type TextFile,
  textOf,
} from './print/source.js';
import { XPATH } from './print/unit.js';
import { type RuntimeEntryName, SOAP_CODEGEN_ENTRY } from './runtime-entries.js';
import { transformFiles } from './transform/transform.js';

/** What a mode wants printed. */
interface Printing extends SourceOptions {
  readonly module: DeclaredModule;
  readonly files: readonly FileContents[];
  /** With `standalone`. */
  readonly runtimeCopy: readonly TextFile[];
}

function destinationOf({ destination = DEFAULT_DESTINATION }: CodeOptions): string {
  return resolve(typeof destination === 'string' ? destination : fileURLToPath(destination));
}

function moduleNameOf({ module = DEFAULT_MODULE }: CodeOptions): string {
  return module.normalize('NFC');
}

async function printAndTransform(printing: Printing, options: CodeOptions): Promise<OutputFile[]> {
  const { module, files, extensions, runtimeCopy, signed } = printing;
  const output = printFiles(module, files, printing);
  if (!options.transform) return output;
  return transformFiles(options.transform, {
    destination: destinationOf(options),
    module: moduleNameOf(options),
    extensions,
    sources: printFiles(module, files, { ...printing, extensions: ['ts'] }),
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
  const toFormat = files.filter(({ path }) => !ignored.has(path));
  const progress = (done: number): void =>
    options.onProgress?.({ stage: 'format', done: ignored.size + done, total: files.length });
  progress(0);
  const formatted = await formatFiles(toFormat, destination, progress);
  return new Map([...unformatted(files.filter(({ path }) => ignored.has(path))), ...formatted]);
}

export async function returnCode(plan: Plan, options: ReturnOptions): Promise<string> {
  const { language = 'ts', baseClass, transform } = options;
  const module = declareModule(plan, { typed: language === 'ts' || transform !== undefined, baseClass });
  const printing: Printing = {
    module,
    files: oneFile(module, moduleNameOf(options)),
    extensions: [language],
    runtimeCopy: [],
    signed: false,
  };
  const texts = await textsOf(printing, options);
  // There is just one.
  return [...texts.values()].join('');
}

function offlinePrinting(plan: Plan, options: OfflineOptions): Printing {
  const name = moduleNameOf(options);
  const extensions: Extension[] = options.language === 'js' ? ['js', 'd.ts'] : ['ts'];
  const module = declareModule(plan, { typed: true, baseClass: options.baseClass });
  const files = options.style === 'single' ? oneFile(module, name) : manyFiles(module);
  const { importExtension } = options;
  const common = { module, files, extensions, importExtension, signed: true };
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

export async function writeCode(plan: Plan, options: OfflineOptions): Promise<GenerateResult> {
  const destination = destinationOf(options);
  try {
    const texts = await textsOf(offlinePrinting(plan, options), options);
    const mayHaveAddedFiles = options.transform !== undefined;
    const earlier = readEarlierOutput(destination, moduleNameOf(options), { mayHaveAddedFiles });
    const changes = findChanges(destination, earlier, texts);
    const written = [...changes.created.keys(), ...changes.replaced.keys()].sort();
    const removed = changes.removed.toSorted();
    const common = { destination, unchanged: changes.unchanged.toSorted(), warnings: plan.model.warnings };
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
