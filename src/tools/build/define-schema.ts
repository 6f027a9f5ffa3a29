import { quote } from '../../runtime/base/wording.js';
import { isNcName, XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { createNode } from '../../schema/create-node.js';
import type { ComponentNode, ElementNode, ImportNode, Namespaces, SchemaNode } from '../../schema/syntax.js';
import { attributeGroup } from './attributes.js';
import { element, ELEMENT_KEYS, typeOf } from './complex-types.js';
import { Place } from './place.js';
import { Globals, Scope } from './scope.js';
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

function namespacesOf({ targetNamespace, prefix = 'tns', imports }: SchemaSpec, place: Place): Namespaces {
  const namespaces = new Map([['xs', XS_NAMESPACE]]);
  const add = (name: string, namespace: string, at: Place): void => {
    if (!isNcName(name) || /^xml(ns)?$/.test(name)) at.fail(`${quote(name)} cannot be a prefix`);
    if (namespaces.has(name)) at.fail(`the prefix ${quote(name)} is taken`);
    namespaces.set(name, at.literal(namespace));
  };
  if (targetNamespace) add(prefix, targetNamespace, place.at('prefix'));
  for (const [name, spec, at] of place.entries('imports', imports)) {
    at.allow(spec, ['namespace', 'schemaLocation']);
    add(name, spec.namespace, at);
  }
  return namespaces;
}

function globalElement(name: string, spec: GlobalElementSpec, scope: Scope, place: Place): ElementNode {
  place.allow(spec, [...ELEMENT_KEYS, 'abstract', 'substitutionGroup']);
  const { abstract, substitutionGroup: head } = spec;
  return element(name, spec, scope, place, {
    ...(abstract !== undefined && { abstract }),
    ...(head !== undefined && { substitutionGroup: [scope.global(head, place)] }),
  });
}

/** Each definition may bring an inner scope with more of either kind. */
function namedDefinitions({ types, attributeGroups }: Globals): ComponentNode[] {
  const typeNodes: ComponentNode[] = [];
  const groupNodes: ComponentNode[] = [];
  for (;;) {
    const type = types.all[typeNodes.length];
    const group = attributeGroups.all[groupNodes.length];
    if (type) typeNodes.push(typeOf(type.spec, type.scope, type.place, type.name, true));
    else if (group) groupNodes.push(attributeGroup(group));
    else return [...typeNodes, ...groupNodes];
  }
}

/**
 * A schema from plain data, as a syntax tree. `parseSchema` checks it and makes it a Model, and `printSyntax`
 * writes it as XSD. Throws a SchemaError for data of the wrong shape, such as a misspelt key.
 */
export function defineSchema(spec: SchemaSpec): SchemaNode {
  const place = new Place();
  place.allow(spec, SCHEMA_KEYS);
  const { targetNamespace, elementFormDefault = 'qualified' } = spec;
  const globals = new Globals(targetNamespace ?? '', namespacesOf(spec, place));
  const scope = new Scope(globals, '', spec, place);
  const elements = place
    .entries('elements', spec.elements)
    .map(([name, type, at]) => globalElement(name, typeof type === 'string' ? { type } : type, scope, at));
  const definitions = namedDefinitions(globals);
  const imports: ImportNode[] = place
    .entries('imports', spec.imports)
    .map(([, fields, { position }]) => createNode('import', { ...fields, position }));
  if (globals.usesXml) imports.push(createNode('import', { namespace: XML_NAMESPACE }));
  const { annotation, position } = place.common(spec);
  return createNode('schema', {
    ...(targetNamespace ? { targetNamespace, elementFormDefault } : {}),
    children: [...(annotation ? [annotation] : []), ...imports, ...elements, ...definitions],
    namespaces: globals.namespaces,
    position,
  });
}
