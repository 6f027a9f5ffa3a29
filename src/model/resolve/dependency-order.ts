import { quote } from '../../runtime/base/wording.js';
import type { Definition } from '../../schema/schema-set.js';
import type { QualifiedName } from '../../schema/syntax.js';
import { type ModelContext, type SymbolSpace, originOf } from '../context.js';
import { findDefinition } from './symbols.js';

/** A definition whose dependencies are being visited. */
interface OpenDefinition {
  readonly definition: Definition;
  /** The dependencies that are still to be visited, the next one last. */
  readonly unvisited: Definition[];
  /** The length of the longest chain among those that were visited. */
  longestChain: number;
}

/**
 * The definitions, each after those that it names, except where they form a circle. A component holds all that it
 * inherits, so a chain of n definitions costs n², and its length is limited.
 */
export function inDependencyOrder(
  context: ModelContext,
  space: SymbolSpace,
  dependenciesOf: (definition: Definition) => readonly (QualifiedName | undefined)[],
): Definition[] {
  const order: Definition[] = [];
  // The length is 0 while a definition is open, so that a circle adds nothing.
  const chainLengths = new Map<Definition, number>();
  const stack: OpenDefinition[] = [];
  const open = (definition: Definition): void => {
    chainLengths.set(definition, 0);
    const origin = originOf(context, definition);
    const dependencies = dependenciesOf(definition)
      .map((name) => name && findDefinition(origin, space, name))
      .filter((other) => other !== undefined);
    stack.push({ definition, unvisited: dependencies.reverse(), longestChain: 0 });
  };
  const close = ({ definition, longestChain }: OpenDefinition): void => {
    if (longestChain + 1 > context.set.limits.depth) {
      const message = `${quote(definition.name)} ends a chain of more than ${longestChain} definitions. Raise limits.depth to allow it`;
      context.issues.fatal('limit', message, definition.node.position);
    }
    chainLengths.set(definition, longestChain + 1);
    order.push(definition);
    stack.pop();
  };

  for (const root of context.symbols[space].all) {
    if (!chainLengths.has(root)) open(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const dependency = top.unvisited.at(-1);
      const length = dependency && chainLengths.get(dependency);
      if (!dependency) close(top);
      else if (length === undefined) open(dependency);
      else {
        top.longestChain = Math.max(top.longestChain, length);
        top.unvisited.pop();
      }
    }
  }
  return order;
}
