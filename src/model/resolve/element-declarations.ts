// Elements exist before their types do, so that content models can hold them.
import type { ElementNode } from '../../schema/syntax.js';
import type { ComponentScope, ElementDeclaration } from '../components.js';
import {
  type Draft,
  type ModelContext,
  type SyntaxOrigin,
  methodsIn,
  originOf,
  textOfAnnotation,
} from '../context.js';
import { localNamespace } from './attributes.js';

function declareElement(
  origin: SyntaxOrigin,
  node: ElementNode,
  namespace: string,
  scope: ComponentScope,
): Draft<ElementDeclaration> {
  const { blockDefault, finalDefault } = origin.document.schema;
  return {
    kind: 'element',
    name: node.name ?? '',
    namespace,
    scope,
    type: origin.context.builtIns.unknown,
    abstract: node.abstract ?? false,
    nillable: node.nillable ?? false,
    valueConstraint: undefined,
    block: methodsIn(node.block ?? blockDefault, ['extension', 'restriction', 'substitution']),
    final: scope === 'global' ? methodsIn(node.final ?? finalDefault, ['extension', 'restriction']) : [],
    substitutionHeads: [],
    substitutes: [],
    identityConstraints: [],
    alternatives: [],
    documentation: textOfAnnotation(node.annotation),
    source: node.position,
  };
}

export function declareGlobalElements(context: ModelContext): void {
  const { all, built } = context.symbols.element;
  for (const definition of all) {
    const { node, document } = definition;
    if (node.kind === 'element')
      built.set(
        definition,
        declareElement(originOf(context, definition), node, document.targetNamespace, 'global'),
      );
  }
}

export function declareLocalElement(origin: SyntaxOrigin, node: ElementNode): ElementDeclaration {
  const { context, document } = origin;
  const element = declareElement(
    origin,
    node,
    localNamespace(origin, node, document.schema.elementFormDefault),
    'local',
  );
  const place = [...origin.place, element.name];
  context.localElements.push({ element, node, origin: { context, document, definition: undefined, place } });
  return element;
}
