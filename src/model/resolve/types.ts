// The passes that build top-level types.
import type { Definition } from '../../schema/schema-set.js';
import type { Type } from '../components.js';
import { type Context, type Draft, type Site, siteOf, within } from '../context.js';
import { byName } from '../names.js';
import { buildComplexType, derivationStepOf } from './complex-types.js';
import { inDependencyOrder } from './order.js';
import { buildSimpleType, typesNamedIn } from './simple-types.js';
import { isRedefined } from './symbols.js';

function define(
  context: Context,
  definition: Definition,
  build: (site: Site, isGlobal: boolean) => Type,
): void {
  const site = siteOf(context, definition);
  const type = isRedefined(context, definition) ? build(within(site, 'original'), false) : build(site, true);
  context.symbols.type.built.set(definition, type);
}

export function resolveSimpleTypes(context: Context): void {
  const order = inDependencyOrder(context, 'type', ({ node }) =>
    node.kind === 'simpleType' ? typesNamedIn(node) : [],
  );
  for (const definition of order) {
    const { node } = definition;
    if (node.kind === 'simpleType')
      define(context, definition, (site, isGlobal) => buildSimpleType(site, node, isGlobal));
  }
}

export function resolveComplexTypes(context: Context): void {
  const order = inDependencyOrder(context, 'type', ({ node }) =>
    node.kind === 'complexType' ? [derivationStepOf(node)?.base] : [],
  );
  for (const definition of order) {
    const { node } = definition;
    if (node.kind === 'complexType')
      define(context, definition, (site, isGlobal) => buildComplexType(site, node, isGlobal));
  }
}

/** Tells each type, built-in ones too, which types are derived from it. */
export function linkDerivedTypes(context: Context): void {
  const derived = new Map<Draft<Type>, Type[]>();
  for (const type of context.types.toSorted(byName)) {
    if (!type.base) continue;
    const siblings = derived.get(type.base);
    if (siblings) siblings.push(type);
    else derived.set(type.base, [type]);
  }
  for (const [base, types] of derived) base.derived = types;
}
