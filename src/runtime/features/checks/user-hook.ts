import type { Fault } from '../../base/fault.js';
import type { Check } from '../../validate/options.js';
import type { HookTarget } from './targets.js';

/** A check or an action: a user's function, and the values or objects that it is called with. */
export interface UserHook extends Check {
  readonly target: HookTarget;
  /** Gives the replacement, or undefined. */
  call(value: unknown, report: (fault: Fault) => void): unknown;
}
