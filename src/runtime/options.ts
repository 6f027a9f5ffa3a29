import type { Limits } from './limits.js';
import type { Rule } from './validate/rule.js';

export interface ValidateOptions {
  readonly limits?: Partial<Limits> | undefined;
  /** The caller's own checks and actions. */
  readonly checks?: readonly Rule[] | undefined;
}
