// The entry `xsd-pastor/codegen/v1/schematron`. Only generated rules import it.
import type { RulesDefinition } from './definition.js';
import { createRules, type Rules } from './rules.js';

export type { Rules };

/** Expressions have a loose type here, which spares a user's compiler thousands of nested tuples. */
export function rules(define: () => RulesDefinition<readonly unknown[]>): Rules {
  return createRules(define as () => RulesDefinition); // The generator printed what the parser gave.
}
