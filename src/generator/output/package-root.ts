import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file runs from `src` or from either build, so the package's root is at no fixed distance. A bundle has none. */
export function findPackageRoot(): string | undefined {
  let folder = dirname(fileURLToPath(import.meta.url));
  for (; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'src/runtime/codegen-v1.ts'))) return folder;
  }
  return undefined;
}
