import type { Prefixes } from '../../base/definitions.js';
import { quote, suggest } from '../../base/wording.js';
import { builtInType } from '../../datatypes/built-in-table.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { ReadContext } from '../../datatypes/datatype.js';
import { expandedName, splitPrefix, XS_NAMESPACE } from '../../xml/names.js';
import { fail } from '../error.js';
import type { Expression } from '../syntax/expression.js';
import { derivesFrom, plainContext } from '../values/atomic.js';
import type { Term } from './term.js';

export interface ResolvedName {
  readonly namespace: string;
  readonly local: string;
}

/** What the language that holds an expression adds to XPath. */
export interface Host {
  /** XPath 1.0 compatibility mode. */
  readonly isXPath1?: boolean;
  /** A variable that no expression binds, by its expanded name. */
  variable(name: string): Term | undefined;
  /** For a suggestion. */
  variableNames?(): Iterable<string>;
  /** A call of one of its functions, which come before XPath's. */
  call?(name: ResolvedName, args: readonly Term[], context: StaticContext): Term | undefined;
}

/** `compile` itself, which is handed to the files that it imports. */
export type Compile = (context: StaticContext, expression: Expression) => Term;

/** The static context of the expressions that share one `Scope`. */
export class StaticContext {
  readonly host: Host;
  /** Those of the expression that is being compiled. A later one hides an earlier one. */
  prefixes: Prefixes;
  /** By expanded name. */
  variables: ReadonlyMap<string, Term> = new Map();
  slotCount = 0;
  /** Whether an expression reads the prefixes that are in scope in the document. */
  readsPrefixes = false;

  constructor(prefixes: Prefixes, host: Host) {
    this.host = host;
    this.prefixes = prefixes;
  }

  /** For casts, which may meet a prefix in a value. */
  get valueContext(): ReadContext {
    return standaloneContext('1.1', [...new Map(this.prefixes)]);
  }

  /** The empty prefix gives `xpathDefaultNamespace`. */
  resolve(prefix: string): string {
    return (
      this.prefixes.findLast(([each]) => each === prefix)?.[1] ??
      plainContext.resolvePrefix(prefix) ??
      fail('XPST0081', `the prefix ${quote(prefix)} is not declared`)
    );
  }

  resolveName(name: string, byDefault = this.resolve('')): ResolvedName {
    const [prefix, local] = splitPrefix(name);
    return { namespace: prefix ? this.resolve(prefix) : byDefault, local };
  }

  /** For the name of a variable or a key, to which no default namespace applies. It may be expanded already. */
  expand(name: string): string {
    if (name.startsWith('{')) return name;
    const { namespace, local } = this.resolveName(name, '');
    return expandedName(namespace, local);
  }

  bind(name: string, variable: Term): void {
    this.variables = new Map(this.variables).set(this.expand(name), variable);
  }

  variable(name: string): Term {
    const key = this.expand(name);
    const found = this.variables.get(key) ?? this.host.variable(key);
    if (found) return found;
    const known = [...this.variables.keys(), ...(this.host.variableNames?.() ?? [])];
    fail('XPST0008', `the variable ${quote(name)} is not defined${suggest(name, known)}`);
  }

  /** The local name of an atomic type. */
  atomicType(name: string): string {
    const type = this.resolveName(name);
    return isAtomicType(type) ? type.local : fail('XPST0051', `${quote(name)} is not a built-in atomic type`);
  }
}

/** Expressions know only the built-in types. */
export function isType({ namespace, local }: ResolvedName): boolean {
  if (namespace !== XS_NAMESPACE) return false;
  return ['anyType', 'untyped', 'untypedAtomic'].includes(local) || !!builtInType(local, '1.1');
}

export function isAtomicType(name: ResolvedName): boolean {
  return isType(name) && (name.local === 'error' || derivesFrom(name.local, 'anyAtomicType'));
}
