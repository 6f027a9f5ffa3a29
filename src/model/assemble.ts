import { XS_NAMESPACE } from '../runtime/xml/names.js';
import { append } from './collections.js';
import type { Model, Named } from './components.js';
import type { ModelContext, SymbolTable } from './context.js';
import { MISSING_DOCUMENTS } from './missing-documents.js';
import { byName } from './names.js';
import { describeNamespaces } from './namespaces.js';
import { RUNTIME_TYPES } from './runtime-type.js';

/** The components that can be looked up, which leaves out those that were redefined. */
function globalsOf<Component>({ definitions, built }: SymbolTable<Component>): Component[] {
  return [...definitions.values()].flatMap((definition) => built.get(definition) ?? []);
}

function finderFor<Component extends Named>(
  components: readonly Component[],
): (name: string, namespace?: string) => Component | undefined {
  const byLocalName = new Map<string, Component[]>();
  for (const component of components) append(byLocalName, component.name, component);
  return (name, namespace) => {
    const found = byLocalName.get(name) ?? [];
    if (namespace !== undefined) return found.find((component) => component.namespace === namespace);
    return found.length === 1 ? found[0] : undefined;
  };
}

/** Gathers what the passes have built into the public Model. */
export function assembleModel(context: ModelContext): Model {
  const { symbols, builtIns } = context;
  const types = globalsOf(symbols.type);
  const elements = globalsOf(symbols.element);
  const attributes = globalsOf(symbols.attribute);
  const groups = globalsOf(symbols.group);
  const attributeGroups = globalsOf(symbols.attributeGroup);
  const findType = finderFor(types);
  return {
    xsdVersion: context.version,
    files: context.set.files,
    warnings: context.issues.warnings,
    namespaces: describeNamespaces(context),
    types,
    anonymousTypes: context.types.filter((type) => type.anonymous).sort(byName),
    elements,
    attributes,
    groups,
    attributeGroups,
    identityConstraints: [...context.identityConstraints.values()].sort(byName),
    notations: globalsOf(symbols.notation),
    [RUNTIME_TYPES]: context.runtimeTypes,
    [MISSING_DOCUMENTS]: context.set.missing,
    type: (name, namespace) =>
      findType(name, namespace) ?? (namespace === XS_NAMESPACE ? builtIns.types.get(name) : undefined),
    element: finderFor(elements),
    attribute: finderFor(attributes),
    group: finderFor(groups),
    attributeGroup: finderFor(attributeGroups),
  };
}
