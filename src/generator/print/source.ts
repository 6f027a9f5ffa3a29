// The statements of each file: its imports and its declarations.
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
import { render, type Statement, statement } from '../../../templates/statement.js';
import { addTo } from '../../schema/group-by.js';
import { CODEGEN_ENTRY, type RuntimeEntryName, SOAP_CODEGEN_ENTRY } from '../runtime-entries.js';
import { type DeclaredModule, valueNames } from './declare-module.js';
import type { FileContents } from './files.js';
import { generatedModule, type ImportOptions, runtimeModule, specifier } from './specifiers.js';
import { typescript } from './typescript.js';
import { RUNTIME, type Unit, XPATH } from './unit.js';

/** With NeTEx's 4,700 exports, reading the first document took 1.2 s of CPU, and with copies takes 0.5 s. */
const MOST_DIRECT_EXPORTS = 1000;

/** The entries from which generated code imports by name. */
const CODEGEN_ENTRIES = [CODEGEN_ENTRY, SOAP_CODEGEN_ENTRY] as const;

export type Extension = 'ts' | 'js' | 'd.ts';

/** A file as the generator printed it, whose statements a formatter may take one by one. */
export interface PrintedFile {
  /** From the destination, with `/` between folders. */
  readonly path: string;
  /** The comments on its first lines. */
  readonly heading: readonly Code[];
  /** Groups of statements, with a blank line between each two. The first holds the imports, and may be empty. */
  readonly blocks: readonly (readonly Statement[])[];
}

/** A file that is known only as text. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** Whether it has code of the user's, which may use any syntax. */
  readonly isTransformed?: boolean;
}

export type OutputFile = PrintedFile | TextFile;

export interface SourceOptions extends ImportOptions {
  readonly extensions: readonly Extension[];
  /** Whether the files are going to the destination, and so are signed with their paths. */
  readonly signed: boolean;
}

/** What printing one file needs to know about all of them. */
interface ModuleFiles extends SourceOptions {
  readonly module: DeclaredModule;
  /** The file that declares each name, as `generatedModule` spells it. */
  readonly declaringModules: ReadonlyMap<Code, string>;
  readonly isSingle: boolean;
}

function namesIn(units: readonly Unit[], use: 'values' | 'types' | 'aliased'): ReadonlySet<Code> {
  return units.length === 1 ? units[0]![use] : new Set(units.flatMap((unit) => [...unit[use]]));
}

function importsOf(file: FileContents, names: Code[], typeOnly: boolean, all: ModuleFiles): Statement[] {
  if (names.length === 0) return [];
  const byModule = new Map<string, Code[]>();
  const ownModule = generatedModule(file.path, all);
  for (const name of names.sort()) {
    const declaring = all.declaringModules.get(name);
    if (declaring === ownModule || name === XPATH) continue;
    const external = all.module.context.externals.get(name);
    if (external && 'module' in external) {
      const entry = CODEGEN_ENTRIES.find((each) => each === external.module);
      const module = entry ? runtimeModule(entry, all) : external.module;
      addTo(byModule, module, binding(identifier(external.export), name));
    } else if (declaring !== undefined) addTo(byModule, declaring, name);
  }
  return [...byModule].map(([module, bindings]) =>
    importNames(bindings, specifier(file.path, module), typeOnly),
  );
}

function importsAndReexports(file: FileContents, extension: Extension, all: ModuleFiles): Statement[] {
  const { units, path, reexports } = file;
  const values = namesIn(extension === 'd.ts' ? [] : units, 'values');
  const types = namesIn(extension === 'js' ? [] : units, 'types');
  const onlyTypes = [...types].filter((name) => !values.has(name));
  // The settings are plain objects, which need the runtime only for their types.
  const users = units.filter(({ usesRuntime }) => usesRuntime);
  const callsRuntime = users.some(({ role }) => role !== 'settings');
  const importsRuntime = callsRuntime || (users.length > 0 && extension !== 'js');
  const entry = (name: RuntimeEntryName): string => specifier(path, runtimeModule(name, all));
  return [
    ...(importsRuntime ? [importAll(RUNTIME, entry(CODEGEN_ENTRY), !callsRuntime)] : []),
    ...(values.has(XPATH) ? [importAll(XPATH, entry('xsd-pastor/codegen/v1/xpath'), false)] : []),
    ...importsOf(file, [...values], false, all),
    ...importsOf(file, onlyTypes, extension === 'ts', all),
    ...[...reexports].map(([from, bindings]) =>
      exportNames(bindings, specifier(path, generatedModule(from, all))),
    ),
  ];
}

function blocksOf(unit: Unit, extension: Extension, exported: boolean): Statement[][] {
  if (extension === 'js') {
    return unit.declarations
      .flatMap((each) => javascript(each, exported) ?? [])
      .map((body) => [statement(body)]);
  }
  const ambient = extension === 'd.ts';
  if (ambient && !exported) return [];
  const statements = unit.declarations.flatMap((each) => typescript(each, { ambient, exported }));
  // A simple type's alias and constant stand together.
  return unit.component?.kind === 'simpleType' ? [statements] : statements.map((each) => [each]);
}

/** Other names for the classes that a type in some class's namespace hides. */
function aliasesOf({ units }: FileContents, extension: Extension): Statement[][] {
  const names = namesIn(extension === 'js' ? [] : units, 'aliased');
  if (names.size === 0) return [];
  const aliases = [...names].map((name) => statement(code`type ${name}$ = ${name};`));
  // Without `export {}`, a declaration file exports all that it declares.
  return [extension === 'd.ts' ? [...aliases, statement(code`export {};`)] : aliases];
}

function printFile(file: FileContents, extension: Extension, all: ModuleFiles): PrintedFile {
  const path = `${file.path}.${extension}`;
  const hasNamespaces =
    extension !== 'js' && file.units.some(({ declarations }) => declarations[0]?.kind === 'class');
  const usesCopies = extension === 'js' && all.isSingle && file.units.length > MOST_DIRECT_EXPORTS;
  const isExported = ({ role }: Unit): boolean => role === 'export' || !all.isSingle;
  return {
    path,
    heading: [header(all.signed ? path : undefined), ...(hasNamespaces ? [NO_LINT] : [])],
    blocks: [
      importsAndReexports(file, extension, all),
      ...aliasesOf(file, extension),
      ...file.units.flatMap((unit) => blocksOf(unit, extension, isExported(unit) && !usesCopies)),
      ...(usesCopies ? [exportCopies(file.units.filter(isExported).flatMap(valueNames))] : []),
    ],
  };
}

export function printFiles(
  module: DeclaredModule,
  files: readonly FileContents[],
  options: SourceOptions,
): PrintedFile[] {
  const declaringModules = new Map<Code, string>();
  for (const { path, units } of files) {
    const declaring = generatedModule(path, options);
    for (const { name } of units) declaringModules.set(name, declaring);
  }
  const all: ModuleFiles = { ...options, module, declaringModules, isSingle: files.length === 1 };
  return files.flatMap((file) => options.extensions.map((extension) => printFile(file, extension, all)));
}

/** The text of a heading, and of blocks whose statements are text already. */
export function joinFile(heading: readonly string[], blocks: readonly (readonly string[])[]): string {
  const asLines = (texts: readonly string[]): string => (texts.length > 0 ? `${texts.join('\n')}\n` : '');
  return asLines(heading) + blocks.map(asLines).join('\n');
}

export function textOf(file: OutputFile): string {
  if ('text' in file) return file.text;
  const blocks = file.blocks.map((block) => block.map(({ doc, body }) => doc + render(body)));
  return joinFile(file.heading, blocks);
}
