// The attributes that the element loop has met on one step.
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { TypeInfo } from '../meta/type-info.js';
import { intern } from '../xml/characters.js';
import type { CachedName } from '../xml/name-cache.js';
import { expandedName, XSI_NAMESPACE } from '../xml/names.js';
import type { Step } from './steps.js';
import { isUsualAttribute, takesAsText } from './usual.js';

/** The attributes of a tag are told apart by the bits of a small integer. */
const MAX_ATTRIBUTES = 30;

/**
 * - `value`: a declared attribute.
 * - `text`: the same, where the text matters too, as it is fixed or an ID.
 * - `wildcard`: one that is kept as text.
 * - `declaration`: of a namespace.
 * - `type`: the `xsi:type` that has led to the step.
 */
type AttributeKind = 'value' | 'text' | 'wildcard' | 'declaration' | 'type';

export interface AttributeStep {
  /** As it was spelt last. */
  name: CachedName;
  readonly namespace: string;
  readonly bit: number;
  readonly kind: AttributeKind;
  readonly use: AttributeInfo | undefined;
  readonly isRequired: boolean;
  /** Its field, or its key in that of the wildcard. */
  readonly key: string;
}

export function isTypeAttribute({ local }: CachedName, namespace: string | undefined): boolean {
  return namespace === XSI_NAMESPACE && local === 'type';
}

/** Finds an attribute or adds it, if it is usual, and moves it to the place that it has in this tag. */
export function learnAttribute(
  step: Step,
  name: CachedName,
  namespace: string,
  place: number,
): AttributeStep | undefined {
  const { attributes } = step;
  let index = 0;
  while (index < attributes.length && !isNamed(attributes[index]!, name, namespace)) index++;
  const attribute = index < attributes.length ? attributes[index] : newAttribute(step, name, namespace);
  if (attribute === undefined) return undefined;
  attribute.name = name;
  attributes[index] = attributes[place] ?? attribute;
  if (place < attributes.length) attributes[place] = attribute;
  return attribute;
}

function isNamed(attribute: AttributeStep, { local, isDeclaration }: CachedName, namespace: string): boolean {
  const { name } = attribute;
  return name.local === local && name.isDeclaration === isDeclaration && attribute.namespace === namespace;
}

function newAttribute(step: Step, name: CachedName, namespace: string): AttributeStep | undefined {
  const { type, attributes } = step;
  const use = name.isDeclaration ? undefined : type.attributesByName.get(namespace, name.local);
  if (isTypeAttribute(name, namespace)) step.mayNameType = true;
  const kind = use ? kindOfDeclared(use) : kindOfUndeclared(type, step.isDerived, name, namespace);
  if (kind === undefined || attributes.length >= MAX_ATTRIBUTES) return undefined;
  if (use?.datatype.builtIn === 'ID') step.hasId = true;
  const key = intern(use?.field ?? expandedName(namespace, name.local));
  return {
    name,
    namespace,
    bit: 1 << attributes.length,
    kind,
    use,
    isRequired: use?.isRequired === true,
    key,
  };
}

function kindOfDeclared(use: AttributeInfo): AttributeKind | undefined {
  if (use.namespace === XSI_NAMESPACE || !isUsualAttribute(use)) return undefined;
  return use.datatype.builtIn === 'ID' || use.constraint?.isFixed ? 'text' : 'value';
}

function kindOfUndeclared(
  type: TypeInfo,
  isDerived: boolean,
  name: CachedName,
  namespace: string,
): AttributeKind | undefined {
  if (name.isDeclaration) return 'declaration';
  if (namespace === XSI_NAMESPACE) return isDerived && name.local === 'type' ? 'type' : undefined;
  return takesAsText(type, { namespace, local: name.local }) ? 'wildcard' : undefined;
}
