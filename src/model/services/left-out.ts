// What `services` cannot have. Each cause gets one warning, however many operations it concerns.
import { listOf, quote } from '../../runtime/base/wording.js';
import type { IssueCollector } from '../../schema/schema-error.js';
import type { ForeignElement, Position } from '../../schema/syntax.js';
import { WsdlFault } from './definitions.js';

interface Cause {
  readonly code: string;
  readonly position: Position;
  readonly subjects: Set<string>;
}

/** Thrown for what is valid WSDL, but not covered. The message names the feature. */
export class NotCovered extends WsdlFault {
  constructor(feature: string, node: ForeignElement) {
    super(`${feature} is not covered`, node);
  }
}

export class LeftOut {
  readonly #causes = new Map<string, Cause>();

  /** Gives what `resolve` does, or notes why the named thing is left out. */
  attempt<Result>(kind: string, name: string, resolve: () => Result): Result | undefined {
    try {
      return resolve();
    } catch (error) {
      if (!(error instanceof WsdlFault)) throw error;
      this.add(error, `the ${kind} ${quote(name)}`);
      return undefined;
    }
  }

  add(fault: WsdlFault, subject: string): void {
    const code = fault instanceof NotCovered ? 'wsdl-not-covered' : 'wsdl';
    const cause = this.#causes.get(fault.message) ?? { code, position: fault.position, subjects: new Set() };
    this.#causes.set(fault.message, cause);
    cause.subjects.add(subject);
  }

  report(issues: IssueCollector): void {
    for (const [reason, { code, position, subjects }] of this.#causes) {
      const [first = '', ...others] = subjects;
      const names = others.length > 1 ? `${first} and ${others.length} more` : listOf([...subjects], 'and');
      const sentence = reason.endsWith('?') ? reason : `${reason}.`;
      issues.warn(code, `${sentence} Classes are generated, but "services" lacks ${names}`, position);
    }
  }
}
