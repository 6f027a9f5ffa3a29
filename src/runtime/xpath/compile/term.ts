// A compiled expression: closures that give its value, and what is known of it beforehand.
import type { Shape } from '../functions/definition.js';
import { booleanOf, integerOf, stringOf } from '../values/atomic.js';
import { effectiveBooleanValue, isNode, optionalString, type Item, type Sequence } from '../values/items.js';
import type { Scope } from './scope.js';

export type Evaluator<Result> = (item: Item | undefined, scope: Scope) => Result;

// The bits of `needs`.
export const NEEDS_ITEM = 1;
/** `position()` or `last()`. */
export const NEEDS_POSITION = 2;
/** Of the context item, only its root. */
export const NEEDS_ROOT = 4;
/** Something that stays the same for a whole run, such as a global variable or the time. */
export const NEEDS_RUN = 8;

/** In place of a slot: `Scope.current`, which is bound outside all variables. */
export const CURRENT_SLOT = -1;

/** What a value depends on. */
export interface Dependencies {
  readonly needs: number;
  /** The lowest slot of a variable that it reads and does not bind itself. Infinity if there is none. */
  readonly outermostSlot: number;
}

export interface Term extends Dependencies {
  readonly shape: Shape;
  readonly items: Evaluator<Sequence>;
  /** The effective boolean value. */
  readonly truth: Evaluator<boolean>;
  /** Only if the value is always one `xs:string`. It spares making an item and a sequence. */
  readonly string?: Evaluator<string> | undefined;
  /** Likewise for one `xs:integer` that a JavaScript number holds exactly. */
  readonly integer?: Evaluator<number> | undefined;
  /** Whether it gives nodes in document order, each once. */
  readonly isOrdered?: boolean | undefined;
  /** The value of a literal. */
  readonly constant?: Sequence | undefined;
}

export const EMPTY: Sequence = [];
const TRUE: Sequence = [booleanOf(true)];
const FALSE: Sequence = [booleanOf(false)];

export function needing(needs: number, outermostSlot = Infinity): Dependencies {
  return { needs, outermostSlot };
}

export function dependenciesOf(parts: readonly Dependencies[]): Dependencies {
  return parts.reduce(
    (all, part) => needing(all.needs | part.needs, Math.min(all.outermostSlot, part.outermostSlot)),
    needing(0),
  );
}

/** For `inner` parts that run with the items of `base` as their context. */
export function dependenciesWithin(base: Dependencies, inner: readonly Dependencies[]): Dependencies {
  const { needs, outermostSlot } = dependenciesOf(inner);
  return dependenciesOf([base, needing(needs & NEEDS_RUN, outermostSlot)]);
}

/** Whether it is the same wherever in one document it is asked for. */
export function isInvariant({ needs, outermostSlot }: Dependencies): boolean {
  return (needs & (NEEDS_ITEM | NEEDS_POSITION)) === 0 && outermostSlot === Infinity;
}

export function sequenceTerm(
  { needs, outermostSlot }: Dependencies,
  shape: Shape,
  items: Evaluator<Sequence>,
  truth: Evaluator<boolean> = (item, scope) => effectiveBooleanValue(items(item, scope)),
): Term {
  return { needs, outermostSlot, shape, items, truth };
}

export function orderedTerm(
  dependencies: Dependencies,
  items: Evaluator<Sequence>,
  truth?: Evaluator<boolean>,
): Term {
  return { ...sequenceTerm(dependencies, 'nodes', items, truth), isOrdered: true };
}

export function booleanTerm(dependencies: Dependencies, truth: Evaluator<boolean>): Term {
  return sequenceTerm(dependencies, 'boolean', (item, scope) => (truth(item, scope) ? TRUE : FALSE), truth);
}

export function stringTerm(dependencies: Dependencies, string: Evaluator<string>): Term {
  const items: Evaluator<Sequence> = (item, scope) => [stringOf(string(item, scope))];
  return {
    ...sequenceTerm(dependencies, 'string', items, (item, scope) => string(item, scope) !== ''),
    string,
  };
}

export function integerTerm(dependencies: Dependencies, integer: Evaluator<number>): Term {
  const items: Evaluator<Sequence> = (item, scope) => [integerOf(integer(item, scope))];
  return {
    ...sequenceTerm(dependencies, 'any', items, (item, scope) => integer(item, scope) !== 0),
    integer,
  };
}

export function constantTerm(constant: Sequence, shape: Shape = 'any'): Term {
  return { ...sequenceTerm(needing(0), shape, () => constant), constant };
}

/** As an argument of the type `xs:string?`, where none counts as the empty string. */
export function stringArgument({ string, items }: Term): Evaluator<string> {
  if (string) return string;
  return (item, scope) => {
    const values = items(item, scope);
    const first = values[0];
    const isPlainNode = values.length === 1 && first !== undefined && isNode(first) && !first.typing;
    return isPlainNode ? first.text : (optionalString(values) ?? '');
  };
}
