// The text of each file: its header, its imports and its declarations.
import { posix } from 'node:path';
import { type Code, code, identifier } from '../../../templates/code.js';
import { javascript } from '../../../templates/declarations.js';
import {
  binding,
  exportCopies,
  exportNames,
  header,
  importAll,
  importNames,
  NO_LINT,
} from '../../../templates/module.js';
import type { SourceFile } from './files.js';
import { loadTypeScriptPrinter, type PrintTypeScript } from './typescript.js';
import { RUNTIME, type Unit, XPATH } from './unit.js';
import { type Module, valueNames } from './units.js';

/** With NeTEx's 4,700 exports, reading the first document took 1.2 s of CPU, and with copies takes 0.5 s. */
const MOST_DIRECT_EXPORTS = 1000;

export type Extension = 'ts' | 'js' | 'd.ts';

export interface OutputFile {
  /** From the destination, with `/` between folders. */
  readonly path: string;
  /** Runs of whole statements, with a blank line between each two runs. A formatter may take them one by one. */
  readonly blocks: readonly (readonly string[])[];
}

export interface SourceOptions {
  readonly extensions: readonly Extension[];
  /** Where `$` and `$x` come from: a package's entry, or a path from the destination. */
  readonly runtime: { readonly main: string; readonly xpath: string };
  /** Whether the files are going to the destination, and so are signed with their paths. */
  readonly signed: boolean;
}

interface Job extends SourceOptions {
  readonly module: Module;
  readonly homes: ReadonlyMap<Code, string>;
  readonly isSingle: boolean;
  readonly printTypeScript: PrintTypeScript | undefined;
}

/** How a file imports `module`, which is a package or a path from the destination. */
function specifier(from: string, module: string): string {
  if (!/^\.\.?\//.test(module)) return module;
  const folder = posix.dirname(from);
  if (folder === '.') return module;
  if (module.startsWith(`./${folder}/`)) return `.${module.slice(folder.length + 2)}`;
  return `../${module.replace(/^\.\//, '')}`;
}

function importsOf(file: SourceFile, names: Iterable<Code>, typeOnly: boolean, job: Job): Code[] {
  const byModule = new Map<string, Code[]>();
  for (const name of [...names].sort()) {
    const home = job.homes.get(name);
    const external = job.module.externals.get(name);
    if (home === file.path || name === XPATH) continue;
    const isExport = external && 'module' in external;
    const module = isExport ? external.module : `./${home}.js`;
    if (!byModule.has(module)) byModule.set(module, []);
    byModule.get(module)!.push(isExport ? binding(identifier(external.export), name) : name);
  }
  return [...byModule].map(([module, bindings]) =>
    importNames(bindings, specifier(file.path, module), typeOnly),
  );
}

function preamble(file: SourceFile, extension: Extension, job: Job): Code[] {
  const { units, path } = file;
  const values = new Set(extension === 'd.ts' ? [] : units.flatMap((unit) => [...unit.values]));
  const types = new Set(extension === 'js' ? [] : units.flatMap((unit) => [...unit.types]));
  const needsRuntime = units.some(({ role }) => role !== 'settings');
  const hasRuntime = needsRuntime || (units.length > 0 && extension !== 'js');
  return [
    ...(hasRuntime ? [importAll(RUNTIME, specifier(path, job.runtime.main), !needsRuntime)] : []),
    ...(values.has(XPATH) ? [importAll(XPATH, specifier(path, job.runtime.xpath), false)] : []),
    ...importsOf(file, values, false, job),
    ...importsOf(
      file,
      [...types].filter((name) => !values.has(name)),
      extension === 'ts',
      job,
    ),
    ...[...file.reexports].map(([home, bindings]) => exportNames(bindings, specifier(path, `./${home}.js`))),
  ];
}

function blocksOf(unit: Unit, extension: Extension, exported: boolean, job: Job): string[][] {
  if (extension === 'js')
    return unit.declarations.flatMap((each) => javascript(each, exported) ?? []).map((text) => [text]);
  const ambient = extension === 'd.ts';
  if (ambient && !exported) return [];
  const statements = unit.declarations.flatMap((each) => job.printTypeScript!(each, { ambient, exported }));
  return unit.component?.kind === 'simpleType' ? [statements] : statements.map((text) => [text]);
}

/** Other names for the classes that a type in some class's namespace hides. */
function aliasesOf({ units }: SourceFile, extension: Extension): Code[][] {
  const names = new Set(extension === 'js' ? [] : units.flatMap((unit) => [...unit.aliased]));
  if (names.size === 0) return [];
  const aliases = [...names].map((name) => code`type ${name}$ = ${name};`);
  // Without `export {}`, a declaration file exports all that it declares.
  return [extension === 'd.ts' ? [...aliases, code`export {};`] : aliases];
}

function printFile(file: SourceFile, extension: Extension, job: Job): OutputFile {
  const path = `${file.path}.${extension}`;
  const hasNamespaces =
    extension !== 'js' && file.units.some(({ declarations }) => declarations[0]?.kind === 'class');
  const start = [
    header(job.signed ? path : undefined),
    ...(hasNamespaces ? [NO_LINT] : []),
    ...preamble(file, extension, job),
  ];
  const usesCopies = extension === 'js' && job.isSingle && file.units.length > MOST_DIRECT_EXPORTS;
  const isExported = ({ role }: Unit): boolean => role === 'export' || !job.isSingle;
  const declarations = file.units.flatMap((unit) =>
    blocksOf(unit, extension, isExported(unit) && !usesCopies, job),
  );
  const end = usesCopies ? [exportCopies(file.units.filter(isExported).flatMap(valueNames))] : [];
  return { path, blocks: [start, ...aliasesOf(file, extension), ...declarations, ...end] };
}

export function printFiles(
  module: Module,
  files: readonly SourceFile[],
  options: SourceOptions,
): OutputFile[] {
  const job: Job = {
    ...options,
    module,
    homes: new Map(files.flatMap(({ path, units }) => units.map(({ name }) => [name, path] as const))),
    isSingle: files.length === 1,
    printTypeScript: options.extensions.some((each) => each !== 'js') ? loadTypeScriptPrinter() : undefined,
  };
  return files.flatMap((file) => options.extensions.map((extension) => printFile(file, extension, job)));
}

export function textOf({ blocks }: OutputFile): string {
  return `${blocks.map((block) => block.join('\n')).join('\n\n')}\n`;
}
