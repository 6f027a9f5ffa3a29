import type { Fault } from '../../base/fault.js';
import type { Severity } from '../../base/issue.js';
import type { Check } from '../../validate/options.js';
import type { HookTarget } from './targets.js';

/** A check or an action: a user's function, and the values or objects that it is called with. */
export interface UserHook extends Check {
  readonly target: HookTarget;
  /** Of a check whose issues are no errors. */
  readonly severity?: Exclude<Severity, 'error'> | undefined;
  /** Gives the replacement, or undefined. */
  call(value: unknown, report: (fault: Fault) => void): unknown;
}
