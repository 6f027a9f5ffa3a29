import { describeValue } from './wording.js';

const mark: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.fault');

/** A broken rule that has no place yet. Returned, not thrown, because unions try and fail as a matter of course. */
export class Fault {
  readonly code: string;
  readonly message: string;

  constructor(code: string, message: string) {
    this.code = code;
    this.message = message;
  }

  get [mark](): true {
    return true;
  }
}

/** The fault of a JavaScript value that is not of the kind that its place takes. */
export function wrongKind(expected: string, found: unknown): Fault {
  return new Fault('syntax', `expected ${expected}, but found ${describeValue(found)}`);
}

/** Unlike `instanceof`, this also knows the faults of the other build, ES module or CommonJS. */
export function isFault(value: unknown): value is Fault {
  return typeof value === 'object' && value !== null && mark in value;
}
