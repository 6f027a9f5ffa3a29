// emit.ts for browsers, which keeps the printers, prettier and ts-morph out of their bundles.
import type * as emit from './emit.js';
import { optionError } from './generate-error.js';

function refuse(): never {
  throw optionError('mode', ' must be "eval" in a browser');
}

export const returnCode: typeof emit.returnCode = refuse;
export const writeCode: typeof emit.writeCode = refuse;
