// What an expression can see while it runs, apart from its context item.
import type { Decimal } from '../../datatypes/decimal.js';
import { defaultLimits } from '../../base/limits.js';
import type { DynamicContext } from '../functions/definition.js';
import type { XPathNode } from '../tree/nodes.js';
import type { Sequence } from '../values/items.js';

/** One evaluation of an assertion, or of all the rules for one document. */
export class Run implements DynamicContext {
  /** The root of the tree that is being checked. */
  readonly root: XPathNode | undefined;
  /** `$value`, in an assertion of XSD. */
  readonly value: () => Sequence;
  readonly maxDigits: number;
  readonly isLenient: boolean;
  now: Decimal | undefined = undefined;
  private results: Map<object, unknown> | undefined = undefined;

  constructor(
    root: XPathNode | undefined,
    {
      value = () => [],
      maxDigits = defaultLimits.digits,
      isLenient = false,
    }: Partial<Pick<Run, 'value' | 'maxDigits' | 'isLenient'>>,
  ) {
    this.root = root;
    this.value = value;
    this.maxDigits = maxDigits;
    this.isLenient = isLenient;
  }

  /** What `compute` gave when this run first asked with this key. A key must always come with one type of result. */
  remember<Result>(key: object, compute: () => Result): Result {
    const results = (this.results ??= new Map());
    let result = results.get(key) as Result | undefined; // By the rule above.
    if (result === undefined) results.set(key, (result = compute()));
    return result;
  }
}

/** One firing of a rule, or one call of a function. */
export class Scope {
  readonly run: Run;
  /** The context item that it started with, which is XSLT's `current()`. */
  current: XPathNode | undefined;
  /** By the slots that `StaticContext` hands out. */
  readonly variables: (Sequence | undefined)[];
  position = 1;
  size = 1;

  constructor(run: Run, current: XPathNode | undefined, variables: (Sequence | undefined)[] = []) {
    this.run = run;
    this.current = current;
    this.variables = variables;
  }
}
