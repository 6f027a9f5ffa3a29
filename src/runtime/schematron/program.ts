// The patterns of one phase. One walk through a document finds the contexts of them all.
import { Run, Scope } from '../xpath/compile/scope.js';
import { asXPathError } from '../xpath/error.js';
import type { NodeType, XPathNode } from '../xpath/tree/nodes.js';
import { Declarations, type StaticErrorListener } from './declarations.js';
import type { PatternDefinition, PhaseDefinition, RuleDefinition, RulesDefinition } from './definition.js';
import type { Matcher } from './match.js';
import { compileRule, type CompiledRule, type Finding } from './rule.js';
import { walkDocument } from './walk.js';

/** Is told what happens, in document order. */
export interface RunListener {
  fired?(pattern: PatternDefinition, rule: RuleDefinition): void;
  /** Gives true to end the run. */
  found(finding: Finding): boolean;
}

/** One alternative of one rule's context. */
interface Candidate extends Matcher {
  readonly pattern: PatternDefinition;
  readonly rule: RuleDefinition;
  /** Most rules of a large set never fire, so each is compiled when it first does. */
  readonly compiled: () => CompiledRule;
}

const NO_TEXTS = { text: '', diagnostics: [], properties: [] };

export class Program {
  readonly patterns: readonly PatternDefinition[];
  readonly declarations: Declarations;
  /** In the order of the schema. */
  private readonly candidates: readonly Candidate[];
  /** Those for nodes of one name, and those for nodes of one type whose name no context mentions. */
  private readonly byName = new Map<string, readonly Candidate[]>();
  private readonly byType = new Map<NodeType, readonly Candidate[]>();

  /** Without a phase, every pattern is active. */
  constructor(rules: RulesDefinition, phase: PhaseDefinition | undefined, onError?: StaticErrorListener) {
    this.declarations = new Declarations(rules, phase, onError);
    this.patterns = rules.patterns.filter(({ id = '' }) => !phase || phase.patterns.includes(id));
    this.candidates = this.patterns.flatMap((pattern) =>
      pattern.rules.flatMap((rule) => this.candidatesOf(pattern, rule)),
    );
    for (const key of new Set(this.candidates.flatMap(({ key }) => key ?? [])))
      this.byName.set(
        key,
        this.candidates.filter((candidate) => (candidate.key ?? key) === key),
      );
  }

  run(document: XPathNode, maxDigits: number, listener: RunListener): void {
    const run = new Run(document, { maxDigits, isLenient: true });
    const found = (finding: Finding): boolean => listener.found(finding);
    const scope = new Scope(run, document);
    walkDocument(document, this.candidates, (node) => {
      // In each pattern, only the first rule that matches a node fires.
      let settled: PatternDefinition | undefined;
      let faulty: RuleDefinition | undefined;
      scope.current = node;
      for (const { pattern, rule, matches, compiled } of this.candidatesFor(node)) {
        if (pattern === settled) continue;
        try {
          if (!matches(node, scope)) continue;
        } catch (thrown) {
          const error = asXPathError(thrown);
          if (rule === faulty) continue;
          faulty = rule;
          listener.fired?.(pattern, rule);
          if (found({ rule, node, error, texts: () => NO_TEXTS })) return true;
          continue;
        }
        settled = pattern;
        listener.fired?.(pattern, rule);
        if (compiled().fire(node, run, found)) return true;
      }
      return false;
    });
  }

  private candidatesOf(pattern: PatternDefinition, rule: RuleDefinition): Candidate[] {
    const { declarations } = this;
    let known: CompiledRule | undefined;
    const compiled = (): CompiledRule => (known ??= compileRule(declarations, pattern, rule));
    return declarations
      .compilePattern(declarations.newContext(pattern), rule.context)
      .map(({ nodeType, key, matches }) => ({ nodeType, key, matches, pattern, rule, compiled }));
  }

  private candidatesFor({ name, nodeType }: XPathNode): readonly Candidate[] {
    let candidates = this.byName.get(name.key) ?? this.byType.get(nodeType);
    if (!candidates) {
      candidates = this.candidates.filter(
        (each) => each.key === undefined && (each.nodeType ?? nodeType) === nodeType,
      );
      this.byType.set(nodeType, candidates);
    }
    return candidates;
  }
}
