import { type ModelContext, annotationsOf } from '../context.js';

export function resolveNotations(context: ModelContext): void {
  const { all, built } = context.symbols.notation;
  for (const definition of all) {
    const { name, node, document } = definition;
    if (node.kind !== 'notation') continue;
    const identifiers = { publicId: node.public, systemId: node.system };
    built.set(definition, {
      kind: 'notation',
      name,
      namespace: document.targetNamespace,
      ...identifiers,
      ...annotationsOf(node),
    });
  }
}
