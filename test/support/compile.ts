// Generates code from a small schema, and compiles or runs it as a user's project would.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { generate, type OfflineOptions } from 'xsd-pastor';
import { strictOptions } from './strict-options.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const entries = {
  'xsd-pastor/node': join(root, 'src/node.ts'),
  'xsd-pastor/runtime': join(root, 'src/runtime/index.ts'),
  'xsd-pastor/soap': join(root, 'src/runtime/soap/index.ts'),
  'xsd-pastor/codegen/v1/soap': join(root, 'src/runtime/soap/codegen-v1.ts'),
  'xsd-pastor/codegen/v1': join(root, 'src/runtime/codegen-v1.ts'),
  'xsd-pastor/codegen/v1/xpath': join(root, 'src/runtime/xpath/index.ts'),
  'xsd-pastor/codegen/v1/schematron': join(root, 'src/runtime/schematron/index.ts'),
};

/** These need Node and other packages, so they are compiled against but never bundled. */
const generatorEntries = {
  'xsd-pastor': join(root, 'src/index.ts'),
  'xsd-pastor/syntax': join(root, 'src/syntax.ts'),
  'xsd-pastor/tools': join(root, 'src/tools/index.ts'),
};

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
  paths: Object.fromEntries(
    Object.entries({ ...entries, ...generatorEntries }).map(([name, path]) => [name, [path]]),
  ),
  ...strictOptions,
  erasableSyntaxOnly: true,
};

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed after the tests. It is in the package, so `xsd-pastor` can be imported there. */
export function scratchFolder(): string {
  mkdirSync(join(root, '.scratch'), { recursive: true });
  folders.push(mkdtempSync(join(root, '.scratch/test-')));
  return folders.at(-1)!;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** The paths of all files in a folder, sorted, with `/`. */
export function filesIn(folder: string): string[] {
  const found = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return found
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
}

/** A folder with the generated code in `generated/`, and `files` beside it. */
export async function project(options: OfflineOptions, files: Record<string, string> = {}): Promise<string> {
  const folder = scratchFolder();
  writeFiles(folder, files);
  await generate({ format: false, ...options, destination: join(folder, 'generated') });
  return folder;
}

const parsed = new Map<string, ts.SourceFile | undefined>();

/** What TypeScript says about a folder's files under its strictest options, as `file:line: message`. */
export function typeErrors(folder: string): string[] {
  const own = filesIn(folder)
    .filter((path) => path.endsWith('.ts'))
    .map((path) => join(folder, path));
  const host = ts.createCompilerHost(compilerOptions);
  const read = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => {
    if (path.includes('.scratch')) return read(path, ...rest);
    if (!parsed.has(path)) parsed.set(path, read(path, ...rest));
    return parsed.get(path);
  };
  const program = ts.createProgram(own, compilerOptions, host);
  return own.flatMap((path) => {
    const file = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      (fault) => {
        const line = file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1;
        return `${relative(folder, path)}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
      },
    );
  });
}

/** One of a folder's files with all that it imports, as a bundler leaves it. */
export function bundle(folder: string, entry = 'main.ts'): string {
  const options = { bundle: true, write: false, format: 'esm', platform: 'node', charset: 'utf8' } as const;
  return buildSync({ ...options, entryPoints: [join(folder, entry)], alias: entries, logLevel: 'silent' })
    .outputFiles[0]!.text;
}

/** Runs one of a folder's files, and returns what it prints. */
export function run(folder: string, entry = 'main.ts'): string {
  const input = bundle(folder, entry);
  return execFileSync(process.execPath, ['--input-type=module'], {
    input,
    cwd: folder,
    encoding: 'utf8',
  }).trimEnd();
}
