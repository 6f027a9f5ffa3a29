// What generated rules state: a Schematron schema after `include`, `extends` and abstract patterns are resolved, with
// its XPath parsed. Stored code holds this form, so a key may be added but never changed.
import type { Prefixes } from '../base/definitions.js';
import type { Severity } from '../base/issue.js';
import type { Expression } from '../xpath/syntax/expression.js';

/** A variable's name has the form of `expandedName`, as has that of a function or a key. */
export type Variable<Tree = Expression> = readonly [name: string, value: Tree];

/** Text, and expressions whose values go between. */
export type Message<Tree = Expression> = readonly (string | Tree)[];

/** A `diagnostic` or a `property`. */
export interface Detail<Tree = Expression> {
  readonly id: string;
  readonly message: Message<Tree>;
}

/** What a report in SVRL repeats. */
interface Labels {
  readonly id?: string | undefined;
  readonly flag?: string | undefined;
  readonly role?: string | undefined;
}

export interface AssertionDefinition<Tree = Expression> extends Labels {
  /** A `report` is an issue when its test holds, and an `assert` when it does not. */
  readonly kind: 'assert' | 'report';
  readonly severity: Severity;
  /** The test as it was written. */
  readonly source: string;
  readonly test: Tree;
  /** The node that an issue is about, if that is not the context. */
  readonly subject?: Tree | undefined;
  readonly message: Message<Tree>;
  readonly diagnostics?: readonly Detail<Tree>[] | undefined;
  readonly properties?: readonly Detail<Tree>[] | undefined;
}

export interface RuleDefinition<Tree = Expression> extends Labels {
  /** The context as it was written. */
  readonly source: string;
  readonly context: Tree;
  readonly variables?: readonly Variable<Tree>[] | undefined;
  readonly assertions: readonly AssertionDefinition<Tree>[];
}

export interface PatternDefinition<Tree = Expression> {
  readonly id?: string | undefined;
  readonly title?: string | undefined;
  readonly variables?: readonly Variable<Tree>[] | undefined;
  readonly rules: readonly RuleDefinition<Tree>[];
}

export interface PhaseDefinition<Tree = Expression> {
  readonly id: string;
  /** The ids of its active patterns. */
  readonly patterns: readonly string[];
  readonly variables?: readonly Variable<Tree>[] | undefined;
}

export interface FunctionDefinition<Tree = Expression> {
  readonly name: string;
  /** Each value converts the argument, which it reads under the parameter's own name. */
  readonly parameters: readonly Variable<Tree>[];
  readonly body: Tree;
}

export interface KeyDefinition<Tree = Expression> {
  readonly name: string;
  readonly match: Tree;
  readonly use: Tree;
}

export const QUERY_BINDINGS = ['xslt', 'xslt2', 'xpath2'] as const;

/** The phase in which every pattern is active. */
export const ALL_PATTERNS = '#ALL';

export interface RulesDefinition<Tree = Expression> {
  readonly title?: string | undefined;
  readonly queryBinding: (typeof QUERY_BINDINGS)[number];
  readonly prefixes: Prefixes;
  /** Whether an expression reads the prefixes that are in scope in the document. */
  readonly readsPrefixes?: boolean | undefined;
  readonly defaultPhase?: string | undefined;
  readonly phases?: readonly PhaseDefinition<Tree>[] | undefined;
  readonly variables?: readonly Variable<Tree>[] | undefined;
  readonly functions?: readonly FunctionDefinition<Tree>[] | undefined;
  readonly keys?: readonly KeyDefinition<Tree>[] | undefined;
  /** The texts of the documents that `document()` names. Calls refer to them by their indexes. */
  readonly documents?: readonly string[] | undefined;
  readonly patterns: readonly PatternDefinition<Tree>[];
}
