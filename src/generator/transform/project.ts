import { join } from 'node:path';
import type { Project } from 'ts-morph';
import { findPackageRoot } from '../output/package-root.js';
import type { TextFile } from '../print/source.js';
import { RUNTIME_ENTRIES } from '../runtime-entries.js';
import { readOnlyFileSystem } from './file-system.js';
import { loadTsMorph } from './ts-morph.js';

/** The runtime's entries by their source, so that their types are known even where the package is not installed. */
function runtimePaths(): Record<string, string[]> {
  const root = findPackageRoot();
  if (root === undefined) return {};
  return Object.fromEntries(
    Object.entries(RUNTIME_ENTRIES).map(([name, { source }]) => [name, [join(root, `${source}.ts`)]]),
  );
}

/** An empty project that works from `destination`. The other paths start from there. */
export function createProject(
  destination: string,
  earlierOutput: Iterable<string>,
  runtimeCopy: readonly TextFile[],
): Project {
  const { Project, IndentationText, QuoteKind, ts } = loadTsMorph();
  const fileSystem = readOnlyFileSystem(new Project().getFileSystem(), {
    workingDirectory: destination,
    hidden: new Set([...earlierOutput].map((path) => join(destination, path))),
    pending: new Map(runtimeCopy.map(({ path, text }) => [join(destination, path), text])),
    isInProject: (path) => project.getSourceFile(path) !== undefined,
  });
  const project: Project = new Project({
    fileSystem,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, quoteKind: QuoteKind.Single },
    compilerOptions: {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
      // The output is an ES module, whatever the nearest package.json says.
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      newLine: ts.NewLineKind.LineFeed,
      skipLibCheck: true,
      paths: runtimePaths(),
    },
  });
  return project;
}
