// Elements exist before their types do, so that content models can hold them.
import type { ElementNode } from '../../schema/syntax.js';
import type { ElementDeclaration, Scope } from '../components.js';
import { type Context, type Draft, type Site, methodsIn, siteOf, textOfAnnotation } from '../context.js';
import { localNamespace } from './attributes.js';

function declare(site: Site, node: ElementNode, namespace: string, scope: Scope): Draft<ElementDeclaration> {
  const { blockDefault, finalDefault } = site.document.schema;
  return {
    kind: 'element',
    name: node.name ?? '',
    namespace,
    scope,
    type: site.context.builtIns.unknown,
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

export function declareGlobalElements(context: Context): void {
  const { all, built } = context.symbols.element;
  for (const definition of all) {
    const { node, document } = definition;
    if (node.kind === 'element')
      built.set(definition, declare(siteOf(context, definition), node, document.targetNamespace, 'global'));
  }
}

export function declareLocalElement(site: Site, node: ElementNode): ElementDeclaration {
  const { context, document } = site;
  const element = declare(
    site,
    node,
    localNamespace(site, node, document.schema.elementFormDefault),
    'local',
  );
  const place = [...site.place, element.name];
  context.localElements.push({ element, node, site: { context, document, definition: undefined, place } });
  return element;
}
