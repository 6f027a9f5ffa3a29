// Formats files as prettier's configuration for the destination says.
import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { Options } from 'prettier';
import { GenerateError } from '../generate-error.js';
import { type OutputFile, type PrintedFile, textOf } from '../print/source.js';
import type { FormatJobs } from './format-jobs.js';
import { formatStatements, PASSES } from './format-statements.js';

const LINE_ENDS = { auto: '\n', lf: '\n', crlf: '\r\n', cr: '\r' };
const PRETTIER_DEFAULTS = { printWidth: 80, tabWidth: 2 };
/** Printed code has no template literals, so prettier need not search it for other languages. */
const FOR_PIECES = { endOfLine: 'lf', embeddedLanguageFormatting: 'off' } as const;

/** Printed files that have the same options, and so can share formatted pieces. */
interface FileGroup {
  readonly options: Options;
  readonly files: PrintedFile[];
}

/** Prettier would search all folders above for an `.editorconfig` again for each file. */
function hasEditorConfig(folder: string, known: Map<string, boolean>): boolean {
  let found = known.get(folder);
  if (found === undefined) {
    const isAbove = dirname(folder) !== folder && hasEditorConfig(dirname(folder), known);
    found = isAbove || existsSync(join(folder, '.editorconfig'));
    known.set(folder, found);
  }
  return found;
}

function optionsFor(file: OutputFile, filepath: string, configured: Options | null): Options {
  // Prettier's two parsers for TypeScript print our code alike, and Babel's takes 40% less time on UBL.
  const isOwnCode = !('text' in file && file.isTransformed);
  const suitsBabel = isOwnCode && filepath.endsWith('.ts') && !configured?.plugins?.length;
  const parser = suitsBabel ? { parser: 'babel-ts' } : {};
  // The signature must stay on the first line, and the file is to be formatted without a pragma.
  return { ...parser, ...configured, filepath, insertPragma: false, requirePragma: false };
}

/** Gives a function that finishes the jobs of one pass, and reports what share of all the passes is done. */
function inPasses(jobs: FormatJobs, progress: (share: number) => void): () => Promise<void> {
  let finished = 0;
  return async () => {
    await jobs.finish((share) => progress((finished + share) / PASSES));
    finished++;
  };
}

async function formatAll(
  files: readonly OutputFile[],
  destination: string,
  jobs: FormatJobs,
  progress: (done: number) => void,
): Promise<Map<string, string>> {
  const { clearConfigCache, resolveConfig } = await import('prettier');
  // A process that generates more than once must see a changed configuration.
  await clearConfigCache();
  const texts = new Map<string, string>();
  const editorConfigs = new Map<string, boolean>();
  let wholeFiles = 0;
  const groups = new Map<string, FileGroup>();
  for (const file of files) {
    const path = join(destination, file.path);
    const editorconfig = hasEditorConfig(dirname(path), editorConfigs);
    const configured = await resolveConfig(path, { editorconfig });
    // A plugin may need to see the whole file, as one that sorts imports does.
    if ('text' in file || configured?.plugins?.length) {
      const options = optionsFor(file, path, configured);
      wholeFiles++;
      jobs.add({ text: textOf(file), options, onFormatted: (text) => texts.set(file.path, text) });
      continue;
    }
    const key = extname(path) + JSON.stringify(configured);
    const group = groups.get(key) ?? { options: optionsFor(file, path, configured), files: [] };
    group.files.push(file);
    groups.set(key, group);
  }

  const progressOf = (count: number) => (share: number) => progress(texts.size + Math.floor(share * count));
  await jobs.finish(progressOf(wholeFiles));
  for (const { options, files: alike } of groups.values()) {
    const layout = { ...PRETTIER_DEFAULTS, ...options, ...FOR_PIECES };
    const lineEnd = LINE_ENDS[options.endOfLine ?? 'lf'];
    const formatted = await formatStatements(alike, layout, jobs, inPasses(jobs, progressOf(alike.length)));
    for (const [{ path }, text] of formatted)
      texts.set(path, lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd));
  }
  progress(files.length);
  return texts;
}

/** The text of each file by its path, formatted as prettier's configuration for its place in `destination` says. */
export async function formatFiles(
  files: readonly OutputFile[],
  destination: string,
  jobs: FormatJobs,
  progress: (done: number) => void,
): Promise<Map<string, string>> {
  try {
    return await formatAll(files, destination, jobs, progress);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = 'Correct its configuration, or turn the option "format" off.';
    throw new GenerateError('output', `prettier failed in ${destination}: ${reason}\n${advice}`, { cause });
  } finally {
    jobs.stopWorkers();
  }
}
