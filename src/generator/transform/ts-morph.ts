import { createRequire } from 'node:module';
import type * as TsMorph from 'ts-morph';

/** It takes 0.6 s to load, so only a run with a `transform` calls this. */
export function loadTsMorph(): typeof TsMorph {
  // It is CommonJS, and `import` would first spend a tenth of a second searching it for exports.
  return createRequire(import.meta.url)('ts-morph') as typeof TsMorph;
}
