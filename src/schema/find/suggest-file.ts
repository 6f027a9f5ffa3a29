import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { suggest } from '../../runtime/base/wording.js';

/** `. Did you mean "x.xsd"?` where the folder has a file of nearly that name. */
export function suggestFile(path: string): string {
  try {
    return suggest(basename(path), readdirSync(dirname(path)).sort());
  } catch {
    return '';
  }
}
