// Finds static errors, by compiling every expression as a run would.
import { Declarations, type StaticErrorListener } from '../runtime/schematron/declarations.js';
import type {
  PatternDefinition,
  PhaseDefinition,
  RulesDefinition,
} from '../runtime/schematron/definition.js';
import { compileRule } from '../runtime/schematron/rule.js';

/** The phases that differ in what a pattern's variables mean. Nothing stands for all patterns. */
function phasesToCheck(
  { phases = [] }: RulesDefinition,
  { id = '' }: PatternDefinition,
): (PhaseDefinition | undefined)[] {
  const active = phases.filter(({ patterns }) => patterns.includes(id));
  if (active.length === 0) return [undefined];
  const plain = active.find(({ variables = [] }) => variables.length === 0);
  return active.filter((phase) => phase === plain || phase.variables?.length);
}

/** Tells whether any expression reads the prefixes of the document. */
export function checkExpressions(rules: RulesDefinition, onError: StaticErrorListener): boolean {
  const { phases = [], variables = [], functions = [], keys = [] } = rules;
  const inAll = new Declarations(rules, undefined, onError);
  const byPhase = new Map<PhaseDefinition | undefined, Declarations>();
  for (const variable of variables) inAll.variable(variable);
  for (const definition of functions) inAll.function(definition);
  for (const { name } of keys) inAll.key(name);
  for (const phase of phases) {
    const declarations = new Declarations(rules, phase, onError);
    byPhase.set(phase, declarations);
    for (const variable of phase.variables ?? []) declarations.variable(variable);
  }
  for (const pattern of rules.patterns) {
    for (const phase of phasesToCheck(rules, pattern)) {
      const declarations = byPhase.get(phase) ?? inAll;
      for (const variable of pattern.variables ?? []) declarations.variable(variable, pattern);
      for (const rule of pattern.rules) {
        declarations.compilePattern(declarations.newContext(pattern), rule.context);
        compileRule(declarations, pattern, rule).compileMessages();
      }
    }
  }
  return [inAll, ...byPhase.values()].some(({ readsPrefixes }) => readsPrefixes);
}
