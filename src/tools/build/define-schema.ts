import { quote } from '../../runtime/base/wording.js';
import { XML_NAMESPACE, XS_NAMESPACE, isNcName } from '../../runtime/xml/names.js';
import { createNode } from '../../schema/create-node.js';
import type { ComponentNode, ElementNode, ImportNode, Namespaces, SchemaNode } from '../../schema/syntax.js';
import { attributeGroup } from './attributes.js';
import { ELEMENT_KEYS, element, typeNode } from './complex-types.js';
import { NameScope, SchemaGlobals } from './name-scope.js';
import { SpecPath } from './spec-path.js';
import type { GlobalElementSpec, SchemaSpec } from './specs.js';

const SCHEMA_KEYS = [
  'targetNamespace',
  'prefix',
  'elementFormDefault',
  'imports',
  'types',
  'elements',
  'attributeGroups',
  'documentation',
];

function namespacesOf({ targetNamespace, prefix = 'tns', imports }: SchemaSpec, path: SpecPath): Namespaces {
  const namespaces = new Map([['xs', XS_NAMESPACE]]);
  const add = (name: string, namespace: string, at: SpecPath): void => {
    if (!isNcName(name) || /^xml(ns)?$/.test(name)) at.fail(`${quote(name)} cannot be a prefix`);
    if (namespaces.has(name)) at.fail(`the prefix ${quote(name)} is taken`);
    namespaces.set(name, at.literal(namespace));
  };
  if (targetNamespace) add(prefix, targetNamespace, path.at('prefix'));
  for (const [name, spec, at] of path.entries('imports', imports)) {
    at.checkKeys(spec, ['namespace', 'schemaLocation']);
    add(name, spec.namespace, at);
  }
  return namespaces;
}

function globalElementNode(
  name: string,
  spec: GlobalElementSpec,
  scope: NameScope,
  path: SpecPath,
): ElementNode {
  path.checkKeys(spec, [...ELEMENT_KEYS, 'abstract', 'substitutionGroup']);
  const { abstract, substitutionGroup: head } = spec;
  return element(name, spec, scope, path, {
    ...(abstract !== undefined && { abstract }),
    ...(head !== undefined && { substitutionGroup: [scope.global(head, path)] }),
  });
}

/** Each definition may bring an inner scope with more of either kind. */
function namedDefinitions({ types, attributeGroups }: SchemaGlobals): ComponentNode[] {
  const typeNodes: ComponentNode[] = [];
  const groupNodes: ComponentNode[] = [];
  for (;;) {
    const type = types.all[typeNodes.length];
    const group = attributeGroups.all[groupNodes.length];
    if (type) typeNodes.push(typeNode(type.spec, type.scope, type.path, type.name, true));
    else if (group) groupNodes.push(attributeGroup(group));
    else return [...typeNodes, ...groupNodes];
  }
}

/**
 * A schema from plain data, as a syntax tree. `parseSchema` checks it and makes it a Model, and `printSyntax`
 * writes it as XSD. Throws a SchemaError for data of the wrong shape, such as a misspelt key.
 */
export function defineSchema(spec: SchemaSpec): SchemaNode {
  const path = new SpecPath();
  path.checkKeys(spec, SCHEMA_KEYS);
  const { targetNamespace, elementFormDefault = 'qualified' } = spec;
  const globals = new SchemaGlobals(targetNamespace ?? '', namespacesOf(spec, path));
  const scope = new NameScope(globals, '', spec, path);
  const elements = path
    .entries('elements', spec.elements)
    .map(([name, type, at]) =>
      globalElementNode(name, typeof type === 'string' ? { type } : type, scope, at),
    );
  const definitions = namedDefinitions(globals);
  const imports: ImportNode[] = path
    .entries('imports', spec.imports)
    .map(([, fields, { position }]) => createNode('import', { ...fields, position }));
  if (globals.usesXml) imports.push(createNode('import', { namespace: XML_NAMESPACE }));
  const { annotation, position } = path.commonFields(spec);
  return createNode('schema', {
    ...(targetNamespace ? { targetNamespace, elementFormDefault } : {}),
    children: [...(annotation ? [annotation] : []), ...imports, ...elements, ...definitions],
    namespaces: globals.namespaces,
    position,
  });
}
