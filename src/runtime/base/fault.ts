import type { Mismatch } from './issue.js';
import { describeValue } from './wording.js';

const mark: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.fault');

/** A broken rule that has no place yet. Returned, not thrown, because unions try and fail as a matter of course. */
export class Fault {
  readonly code: string;
  readonly message: string;
  readonly mismatch: Mismatch | undefined;

  constructor(code: string, message: string, mismatch?: Mismatch) {
    this.code = code;
    this.message = message;
    this.mismatch = mismatch;
  }

  get [mark](): true {
    return true;
  }
}

/** The fault of a JavaScript value that is not of the kind that its place takes. */
export function wrongKind(expected: string, value: unknown, code = 'syntax'): Fault {
  const description = describeValue(value);
  // Applications send issues as JSON, which a bigint or a cycle would stop.
  const found = Object(value) === value ? description : String(value);
  return new Fault(code, `expected ${expected}, but found ${description}`, { found, expected });
}

/** Unlike `instanceof`, this also knows the faults of the other build, ES module or CommonJS. */
export function isFault(value: unknown): value is Fault {
  return typeof value === 'object' && value !== null && mark in value;
}
