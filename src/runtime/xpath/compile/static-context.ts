import { builtInType } from '../../datatypes/built-in-table.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { ReadContext } from '../../datatypes/datatype.js';
import type { Prefixes } from '../../base/definitions.js';
import { quote } from '../../base/wording.js';
import { qualifiedName } from '../../xml/events.js';
import { XS_NAMESPACE } from '../../xml/names.js';
import type { Bridge, XPathSyntax } from '../engine.js';
import { fail } from '../error.js';
import type { Operation, Shape } from '../functions/definition.js';
import { derivesFrom, type Atomic } from '../values/atomic.js';
import { effectiveBooleanValue, type Sequence } from '../values/items.js';

/** A part of an expression, rewritten for fontoxpath. `text` can stand as an operand anywhere. */
export interface Term {
  readonly text: string;
  readonly shape: Shape;
  /** The value of a literal, which an operation can take without asking fontoxpath. */
  readonly constant?: Sequence;
}

export const CONTEXT_ITEM: Term = { text: '.', shape: 'any' };

export function quoteName({ prefix = '', text }: XPathSyntax): string {
  return quote(qualifiedName(prefix, text));
}

export function notXPath2(what: string): never {
  fail('XPST0003', `XPath 2.0 has no ${what}`);
}

/** The static context of one expression, and what its rewritten form refers to. */
export class StaticContext {
  readonly operations: Operation[] = [];
  readonly namespaces: string[] = [];
  /** Knows the schema's prefixes. */
  readonly valueContext: ReadContext;
  /** By expanded name. */
  variables: ReadonlyMap<string, Term> = new Map();
  variableCount = 0;
  /** Whether the context item is known to be a node. */
  isOnNode = true;
  readsPrefixes = false;

  constructor(prefixes: Prefixes) {
    this.valueContext = standaloneContext('1.1', prefixes);
  }

  /** The empty prefix gives `xpathDefaultNamespace`. */
  resolve(prefix: string): string {
    return (
      this.valueContext.resolvePrefix(prefix) ??
      fail('XPST0081', `the prefix ${quote(prefix)} is not declared`)
    );
  }

  namespaceOf({ prefix }: XPathSyntax, byDefault = this.resolve('')): string {
    if (prefix === undefined) notXPath2('names of the form Q{uri}local');
    return prefix ? this.resolve(prefix) : byDefault;
  }

  /** A name as the rewritten form spells it. */
  spellName(namespace: string, local: string): string {
    if (namespace === '') return local;
    if (!this.namespaces.includes(namespace)) this.namespaces.push(namespace);
    return `n${this.namespaces.indexOf(namespace)}:${local}`;
  }

  /** XSD gives expressions only the built-in types. */
  isType(name: XPathSyntax, byDefault?: string): boolean {
    const isKnown =
      ['anyType', 'untyped', 'untypedAtomic'].includes(name.text) || !!builtInType(name.text, '1.1');
    return this.namespaceOf(name, byDefault) === XS_NAMESPACE && isKnown;
  }

  isAtomicType(name: XPathSyntax, byDefault?: string): boolean {
    return this.isType(name, byDefault) && (name.text === 'error' || derivesFrom(name.text, 'anyAtomicType'));
  }

  atomicType(name: XPathSyntax): string {
    return this.isAtomicType(name)
      ? name.text
      : fail('XPST0051', `${quoteName(name)} is not a built-in atomic type`);
  }

  /** A call of one of our operations. */
  call(operation: Operation, args: readonly Term[], shape: Shape = 'any', bridge: Bridge = 'items'): Term {
    const computed = args.filter(({ constant }) => !constant);
    // Literals are passed straight to the operation. fontoxpath gives one value for each other argument.
    const bound: Operation = function (...values) {
      return operation.apply(
        this,
        args.map(({ constant }) => constant ?? values.shift()!),
      );
    };
    const index = this.operations.push(computed.length < args.length ? bound : operation) - 1;
    return { text: `o:${bridge}(${[index, ...computed.map(({ text }) => `array{${text}}`)].join()})`, shape };
  }

  constant(value: Atomic): Term {
    return { ...this.call(() => value, []), constant: [value] };
  }

  /** The effective boolean value. fontoxpath would take our values for nodes, and so for true. */
  truth(term: Term): string {
    return term.shape === 'any' ? this.call(effectiveBooleanValue, [term]).text : term.text;
  }
}
