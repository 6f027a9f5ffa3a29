// The disk as a transform's project sees it. It can read the user's modules, for their types, and changes nothing:
// the generator writes the output afterwards, all or none, and not at all with `check`.
import { resolve, sep } from 'node:path';
import type { FileSystemHost } from 'ts-morph';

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
  const isVisible = (path: string): boolean => !hidden.has(resolve(path));
  const fileExistsSync = (path: string): boolean =>
    pending.has(resolve(path)) || (isVisible(path) && disk.fileExistsSync(path));
  const directoryExistsSync = (path: string): boolean =>
    disk.directoryExistsSync(path) ||
    [...pending.keys()].some((file) => file.startsWith(resolve(path) + sep));
  const globSync = (patterns: readonly string[]): string[] => disk.globSync(patterns).filter(isVisible);

  function readFileSync(path: string, encoding?: string): string {
    const text = pending.get(resolve(path));
    if (text !== undefined) return text;
    if (isVisible(path)) return disk.readFileSync(path, encoding);
    // The code is how ts-morph tells a missing file from other failures.
    throw Object.assign(new Error(`there is no file ${path}`), { code: 'ENOENT' });
  }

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
