import { memo } from '../../model/collections.js';
import type { ComplexType, ElementDeclaration, Model, Type } from '../../model/components.js';
import { type ComponentName, expandedNameOf } from '../../model/names.js';
import { labelledName } from '../shared/options.js';
import { SimpleTypeComparer } from './simple-types.js';

/** Whether two components are global and have the same name, and so are two versions of one. */
export function isNamesake(a: Type | ElementDeclaration, b: Type | ElementDeclaration): boolean {
  return a.scope === 'global' && b.scope === 'global' && expandedNameOf(a) === expandedNameOf(b);
}

/** Two schemas, and the pairs of their components that stand for each other. Each pair is compared once. */
export class Comparison {
  readonly before: Model;
  readonly after: Model;
  readonly simpleTypes: SimpleTypeComparer;
  /** The types that are to be compared. Comparing one pair may add others. */
  readonly pairs: (readonly [Type, Type])[] = [];
  /** Old types that are gone, and that `xsi:type` could put in the place of a complex type. */
  readonly removedXsiTypes = new Set<Type>();
  /** Old types that are gone, with what took their place behind some element or attribute. */
  readonly successors = new Map<Type, Set<Type>>();
  /** The new types that an old one is paired with. */
  readonly partnersOf = memo<Type, Set<Type>>(() => new Set());

  constructor(before: Model, after: Model) {
    this.before = before;
    this.after = after;
    this.simpleTypes = new SimpleTypeComparer({ before, after });
  }

  /** Asks for two types to be compared, unless they are already. */
  pair(before: Type, after: Type): void {
    const partners = this.partnersOf(before);
    if (!partners.has(after)) this.pairs.push([before, after]);
    partners.add(after);
  }

  /** The new type of an old one's name. */
  namesakeOf({ scope, name, namespace }: Type): Type | undefined {
    return scope === 'global' ? this.after.type(name, namespace) : undefined;
  }
}

export function isComplex(type: Type): type is ComplexType {
  return type.kind === 'complexType';
}

/** The name of a component, with its namespace's label where the schemas have it in several. */
export const labellerOf = memo((model: Model) => {
  const namespacesByName = new Map<string, Set<string>>();
  const lists = [
    model.types,
    model.anonymousTypes,
    model.elements,
    model.attributes,
    model.groups,
    model.attributeGroups,
  ];
  for (const { name, namespace } of lists.flat())
    namespacesByName.set(name, (namespacesByName.get(name) ?? new Set<string>()).add(namespace));
  return (component: ComponentName): string => {
    const isAmbiguous = (namespacesByName.get(component.name)?.size ?? 0) > 1;
    return isAmbiguous ? labelledName(model, component) : component.name;
  };
});
