import { quote } from '../../runtime/base/wording.js';
import type { Definition } from '../../schema/schema-set.js';
import type { QualifiedName } from '../../schema/syntax.js';
import { type Context, type Space, siteOf } from '../context.js';
import { findDefinition } from './symbols.js';

/**
 * The definitions, each after those that it names, except where they form a circle. A component holds what it
 * inherits, so a chain of n costs n² and its length is limited.
 */
export function inDependencyOrder(
  context: Context,
  space: Space,
  needs: (definition: Definition) => readonly (QualifiedName | undefined)[],
): Definition[] {
  const order: Definition[] = [];
  const depths = new Map<Definition, number>();
  const stack: { definition: Definition; needed: Definition[]; next: number }[] = [];
  const enter = (definition: Definition): void => {
    if (depths.has(definition)) return;
    depths.set(definition, 0);
    const site = siteOf(context, definition);
    const needed = needs(definition)
      .map((name) => name && findDefinition(site, space, name))
      .filter((other) => other !== undefined);
    stack.push({ definition, needed, next: 0 });
  };

  for (const root of context.symbols[space].all) {
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { definition, needed } = top;
      if (top.next < needed.length) {
        enter(needed[top.next++]!);
        continue;
      }
      const depth = 1 + needed.reduce((most, other) => Math.max(most, depths.get(other)!), 0);
      if (depth > context.set.limits.depth) {
        const message = `${quote(definition.name)} ends a chain of more than ${depth - 1} definitions. Raise limits.depth to allow it`;
        context.issues.fatal('limit', message, definition.node.position);
      }
      depths.set(definition, depth);
      order.push(definition);
      stack.pop();
    }
  }
  return order;
}
