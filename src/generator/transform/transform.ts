// The option `transform`: the user changes the generated TypeScript as a ts-morph project.
import { isAbsolute, join, relative, sep } from 'node:path';
import type { Project, SourceFile } from 'ts-morph';
import { addedFileHeader, HAS_ADDED_FILES } from '../../../templates/module.js';
import { optionError } from '../generate-error.js';
import type { Transform } from '../options.js';
import { isSearchedFolder, readEarlierOutput } from '../output/earlier-output.js';
import {
  type Extension,
  joinFile,
  type OutputFile,
  type PrintedFile,
  type TextFile,
  textOf,
} from '../print/source.js';
import { compile } from './compile.js';
import { createProject } from './project.js';

export interface TransformInput {
  readonly destination: string;
  /** The name of the module's entry file. */
  readonly module: string;
  readonly extensions: readonly Extension[];
  /** The module as TypeScript. */
  readonly sources: readonly PrintedFile[];
  /** The module as it would be without a transform, in `extensions`. */
  readonly output: readonly PrintedFile[];
  readonly runtimeCopy: readonly TextFile[];
  /** Whether the result may have other files than `output` has. */
  readonly allowsOtherFiles: boolean;
}

function refuse(complaint: string): never {
  throw optionError('transform', ` ${complaint}`);
}

async function runTransform(transform: Transform, project: Project): Promise<void> {
  try {
    await transform(project);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw optionError('transform', ` failed: ${reason}`, { cause });
  }
}

/** Whether the file is one that the transform only read, such as a module of the user's. */
function isOnlyRead(source: SourceFile, path: string): boolean {
  const fileSystem = source.getProject().getFileSystem();
  if (!fileSystem.fileExistsSync(source.getFilePath())) return false;
  // ts-morph drops a byte order mark.
  const original = fileSystem.readFileSync(source.getFilePath()).replace(/^\uFEFF/, '');
  if (original !== source.getFullText()) refuse(`changed ${path}, which is not one of the generated files`);
  return true;
}

/** An added file must be one that a later run finds again, to replace or to remove it. */
function checkAddedPath(path: string): void {
  const folders = path.split('/').slice(0, -1);
  if (folders.includes('..') || isAbsolute(path)) refuse(`added ${path}, which is outside the destination`);
  if (!folders.every(isSearchedFolder))
    refuse(`added ${path}, which is in node_modules or in a hidden folder`);
  if (!path.endsWith('.ts')) refuse(`added ${path}, but only .ts files can be added`);
}

function withHeading(path: string, heading: readonly string[], text: string): TextFile {
  return { path, text: joinFile(heading, [[text.trimEnd()]]), isTransformed: true };
}

/** The files to write. Those that the transform left alone stay as they were printed, and so are formatted fast. */
export async function transformFiles(transform: Transform, input: TransformInput): Promise<OutputFile[]> {
  const { destination, module, extensions } = input;
  const earlierOutput = readEarlierOutput(destination, module, { mayHaveAddedFiles: true });
  const project = createProject(destination, earlierOutput.keys(), input.runtimeCopy);
  // The headings are put on afterwards, so that no edit can move or remove them.
  const originals = new Map(input.sources.map((file) => [file.path, textOf({ ...file, heading: [] })]));
  for (const [path, text] of originals)
    project.createSourceFile(join(destination, path), text, { overwrite: true });

  await runTransform(transform, project);

  project.compilerOptions.set({ declaration: extensions.includes('d.ts') });
  const unchanged = new Set<string>();
  const compiled = new Map<string, string>();
  for (const source of project.getSourceFiles()) {
    const path = relative(destination, source.getFilePath()).replaceAll(sep, '/').normalize('NFC');
    const original = originals.get(path);
    if (original === source.getFullText()) {
      for (const extension of extensions) unchanged.add(path.slice(0, -'ts'.length) + extension);
      continue;
    }
    if (original === undefined) {
      if (isOnlyRead(source, path)) continue;
      if (!input.allowsOtherFiles) refuse(`added ${path}, but the mode "return" gives only one file`);
      checkAddedPath(path);
    }
    for (const [target, text] of compile(source, path, extensions)) compiled.set(target, text);
  }

  const generatedPaths = new Set(input.output.map(({ path }) => path));
  const added = [...compiled]
    .filter(([path]) => !generatedPaths.has(path))
    .map(([path, text]) => withHeading(path, [addedFileHeader(path, module)], text));
  const entries = new Set(extensions.map((extension) => `${module}.${extension}`));
  const kept = input.output.flatMap((file): OutputFile[] => {
    const heading =
      added.length > 0 && entries.has(file.path) ? [...file.heading, HAS_ADDED_FILES] : file.heading;
    const text = compiled.get(file.path);
    if (text !== undefined) return [withHeading(file.path, heading, text)];
    if (unchanged.has(file.path)) return [{ ...file, heading }];
    if (entries.has(file.path)) refuse(`removed ${module}.ts, which is the module's entry`);
    return [];
  });
  return [...kept, ...added];
}
