import { suggest } from '../../runtime/base/wording.js';
import { basename, dirname, readFolder } from '../../system/files.js';

/** `. Did you mean "x.xsd"?` where the folder has a file of nearly that name. */
export function suggestFile(path: string): string {
  try {
    return suggest(
      basename(path),
      readFolder(dirname(path))
        .map(({ name }) => name)
        .sort(),
    );
  } catch {
    return '';
  }
}
