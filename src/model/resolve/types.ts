// The passes that build top-level types.
import type { Definition } from '../../schema/schema-set.js';
import { append } from '../collections.js';
import type { Type } from '../components.js';
import { type Draft, type ModelContext, type SyntaxOrigin, originOf, originWithin } from '../context.js';
import { byName } from '../names.js';
import { buildComplexType, derivationStepOf } from './complex-types.js';
import { inDependencyOrder } from './dependency-order.js';
import { buildSimpleType, typesNamedIn } from './simple-types.js';
import { isRedefined } from './symbols.js';

/** A type that was redefined has lost its name, and lives on as the anonymous base of its redefinition. */
function defineType(
  context: ModelContext,
  definition: Definition,
  build: (origin: SyntaxOrigin, isGlobal: boolean) => Type,
): void {
  const origin = originOf(context, definition);
  const type = isRedefined(context, definition)
    ? build(originWithin(origin, 'original'), false)
    : build(origin, true);
  context.symbols.type.built.set(definition, type);
}

export function resolveSimpleTypes(context: ModelContext): void {
  const order = inDependencyOrder(context, 'type', ({ node }) =>
    node.kind === 'simpleType' ? typesNamedIn(node) : [],
  );
  for (const definition of order) {
    const { node } = definition;
    if (node.kind === 'simpleType')
      defineType(context, definition, (origin, isGlobal) => buildSimpleType(origin, node, isGlobal));
  }
}

export function resolveComplexTypes(context: ModelContext): void {
  const order = inDependencyOrder(context, 'type', ({ node }) =>
    node.kind === 'complexType' ? [derivationStepOf(node)?.base] : [],
  );
  for (const definition of order) {
    const { node } = definition;
    if (node.kind === 'complexType')
      defineType(context, definition, (origin, isGlobal) => buildComplexType(origin, node, isGlobal));
  }
}

/** Tells each type, built-in ones too, which types are derived from it. */
export function linkDerivedTypes(context: ModelContext): void {
  const derived = new Map<Draft<Type>, Type[]>();
  for (const type of context.types.toSorted(byName)) if (type.base) append(derived, type.base, type);
  for (const [base, types] of derived) base.derived = types;
}
