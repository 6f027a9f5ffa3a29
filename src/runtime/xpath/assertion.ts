// `assert` on a complex type, and the facet `assertion`.
import type { Assertion } from '../datatypes/definition.js';
import { collapse } from '../datatypes/facets/white-space.js';
import { Fault } from '../base/fault.js';
import type { Prefixes } from '../base/definitions.js';
import type { Rule } from '../meta/rule.js';
import { quote } from '../base/wording.js';
import { AssertionChecker, type AssertionRule } from './assertion-checker.js';
import type { XPathError } from './error.js';
import { Expression } from './expression.js';
import { typedValueOf } from './values/atomic.js';

export interface AssertionDefinition {
  readonly test: string;
  /** The empty prefix is `xpathDefaultNamespace`. */
  readonly prefixes?: Prefixes;
  readonly documentation?: string | undefined;
}

function explain(
  { test, documentation }: AssertionDefinition,
  subject: string,
  outcome: false | XPathError,
): string {
  const cause = outcome ? ` (${outcome.code}: ${outcome.message})` : '';
  const meaning = documentation ? `. ${collapse(documentation)}` : '';
  return `${quote(subject)} fails the assertion ${collapse(test)}${cause}${meaning}`;
}

export function assert(definition: AssertionDefinition): Rule {
  const rule: AssertionRule = {
    kind: 'assertion',
    createChecker: (validator) => new AssertionChecker(validator),
    expression: new Expression(definition.test, definition.prefixes ?? [], true),
    explain: (local, outcome) => explain(definition, local, outcome),
  };
  return rule;
}

export function assertion(definition: AssertionDefinition): Assertion {
  const expression = new Expression(definition.test, definition.prefixes ?? [], true);
  return (text, base, context) => {
    const outcome = expression.test(undefined, () => typedValueOf(base, text, context));
    return outcome === true
      ? undefined
      : new Fault('cvc-assertions-valid', explain(definition, text, outcome));
  };
}
