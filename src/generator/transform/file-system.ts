// The disk as a transform's project sees it. It can read the user's modules, for their types, and changes nothing:
// the generator writes the output afterwards, all or none, and not at all with `check`.
import { resolve } from 'node:path';
import type { FileSystemHost } from 'ts-morph';
import { loadTsMorph } from './ts-morph.js';

/** All paths are absolute. */
export interface DiskView {
  readonly workingDirectory: string;
  /** Earlier output, which would be in the way of a file that the transform adds again. */
  readonly hidden: ReadonlySet<string>;
  /** The texts of files that are about to be written, and that are not for the transform to change. */
  readonly pending: ReadonlyMap<string, string>;
  readonly isInProject: (path: string) => boolean;
}

export function readOnlyFileSystem(disk: FileSystemHost, view: DiskView): FileSystemHost {
  const { workingDirectory, hidden, pending, isInProject } = view;
  const memory = new (loadTsMorph().InMemoryFileSystemHost)();
  for (const [path, text] of pending) memory.writeFileSync(path, text);

  const isVisible = (path: string): boolean => !hidden.has(resolve(path));
  /** For a hidden file, `memory` throws the error by which ts-morph knows that a file is missing. */
  const hostOf = (path: string): FileSystemHost =>
    isVisible(path) && !memory.fileExistsSync(path) ? disk : memory;
  const fileExistsSync = (path: string): boolean => hostOf(path).fileExistsSync(path);
  const readFileSync = (path: string, encoding?: string): string => hostOf(path).readFileSync(path, encoding);
  const directoryExistsSync = (path: string): boolean =>
    disk.directoryExistsSync(path) || memory.directoryExistsSync(path);
  const globSync = (patterns: readonly string[]): string[] => disk.globSync(patterns).filter(isVisible);

  /** Users of ts-morph call `save` by habit, and what it would write is the output anyway. Nothing else may be lost. */
  function writeFileSync(path: string): void {
    if (!isInProject(path))
      throw new Error(`it cannot write ${path}. Add a source file to the project instead`);
  }

  // `save` also replays the deletions and moves that the project already shows.
  const skip = (): void => undefined;
  const promised =
    <Parameters extends unknown[], Result>(action: (...parameters: Parameters) => Result) =>
    (...parameters: Parameters): Promise<Result> =>
      Promise.resolve().then(() => action(...parameters));

  return {
    isCaseSensitive: () => disk.isCaseSensitive(),
    getCurrentDirectory: () => workingDirectory,
    realpathSync: (path) => disk.realpathSync(path),
    readDirSync: (path) => disk.readDirSync(path).filter(({ name }) => isVisible(name)),
    fileExistsSync,
    fileExists: promised(fileExistsSync),
    directoryExistsSync,
    directoryExists: promised(directoryExistsSync),
    globSync,
    glob: promised(globSync),
    readFileSync,
    readFile: promised(readFileSync),
    writeFileSync,
    writeFile: promised(writeFileSync),
    deleteSync: skip,
    delete: promised(skip),
    mkdirSync: skip,
    mkdir: promised(skip),
    moveSync: skip,
    move: promised(skip),
    copySync: skip,
    copy: promised(skip),
  };
}
