// Decides the fields of one complex type, given those of its base.
import type { AttributeUse, ComplexType, SimpleType } from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { type FieldScope, nameFields } from '../names/fields.js';
import { leavesOf, simplify } from './content.js';
import { canHold } from './derivation.js';
import { type Content, type Field, type Leaf, newField, type WildcardLeaf } from './field.js';
import { bind, introduce, introduceRest } from './introduce.js';
import { restrict } from './restrict.js';
import { assignTags } from './tags.js';

export interface BoundAttribute {
  readonly field: Field;
  readonly use: AttributeUse;
}

export interface Layout {
  readonly type: ComplexType;
  /** That of the class it extends. */
  readonly base: Layout | undefined;
  /** The fields that it introduces. */
  readonly own: readonly Field[];
  /** Every field of the class by name, also those that a restriction has put out of use. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Its own content model. An extension's follows the base's. */
  readonly content: Content | undefined;
  /** The content models in force, the base's first. */
  readonly effectiveContent: readonly Content[];
  /** The attributes in force, by expanded name. */
  readonly attributes: ReadonlyMap<string, BoundAttribute>;
  /** These four are the class's, whether or not the type uses them. */
  readonly anyAttribute: Field | undefined;
  readonly value: Field | undefined;
  readonly mixed: Field | undefined;
  readonly openField: Field | undefined;
  /** The open content in force. */
  readonly open: WildcardLeaf | undefined;
}

const plain = { namespace: '' } as const;

function bindAttributes(
  type: ComplexType,
  base: Layout | undefined,
  own: Field[],
): Map<string, BoundAttribute> {
  const attributes = new Map<string, BoundAttribute>();
  for (const use of type.effectiveAttributes) {
    const { name, namespace } = use.attribute;
    const key = expandedName(namespace, name);
    let field = base?.attributes.get(key)?.field ?? retiredAttribute(base, key, use.attribute.type);
    if (!field) {
      const documentation = use.documentation ?? use.attribute.documentation;
      field = newField('attribute', type, { kind: 'attribute', name, namespace }, { use, documentation });
      field.required = use.required;
      own.push(field);
    }
    attributes.set(key, { field, use });
  }
  for (const [key, { field, use }] of base?.attributes ?? []) {
    const now = attributes.get(key)?.use;
    if (use.valueConstraint && !now?.valueConstraint && !now?.required) field.losesDefault = true;
  }
  return attributes;
}

/** The field of an attribute that an ancestor has prohibited, for an extension that brings it back. */
function retiredAttribute(base: Layout | undefined, key: string, type: SimpleType): Field | undefined {
  for (let layout = base?.base; layout; layout = layout.base) {
    const field = layout.attributes.get(key)?.field;
    if (field) return canHold(field.use!.attribute.type, type) ? field : undefined;
  }
  return undefined;
}

function leavesInForce(layout: Layout): Leaf[] {
  const leaves: Leaf[] = [];
  for (const content of layout.effectiveContent) leavesOf(content, leaves);
  return layout.open ? [...leaves, layout.open] : leaves;
}

export function layOut(
  type: ComplexType,
  base: Layout | undefined,
  scope: Omit<FieldScope, 'inherited' | 'namespace'>,
): Layout {
  let own: Field[] = [];
  const add = (field: Field): Field => (own.push(field), field);
  const restricts = base !== undefined && type.derivation === 'restriction';

  let { value, mixed, openField, anyAttribute } = base ?? {};
  if (type.contentKind === 'simple' && !value) {
    value = add(newField('value', type, { kind: 'text', name: 'value', ...plain }));
    value.required = true;
  }
  if (type.contentKind === 'mixed' && !mixed) {
    mixed = add(newField('tagged', type, { kind: 'text', name: 'content', ...plain }));
    mixed.list = true;
  }

  // An extension of anyType has no class to inherit the wildcard from.
  const stated = base ? type.content : type.effectiveContent;
  let content = stated && simplify(stated);
  if (content && restricts) content = restrict(content, leavesInForce(base));
  if (content && mixed && type.contentKind === 'mixed') {
    for (const leaf of leavesOf(content)) if (!leaf.field) bind(leaf, mixed);
  } else if (content) {
    own = [...own, ...(restricts ? introduceRest(content, type) : introduce(content, type))];
  }

  let open: WildcardLeaf | undefined;
  if (type.openContent) {
    const { wildcard } = type.openContent;
    open = { kind: 'any', min: 0, max: Infinity, documentation: undefined, field: undefined, wildcard };
    if (mixed && type.contentKind === 'mixed') bind(open, mixed);
    else {
      openField ??= add(newField('wildcard', type, { kind: 'other', name: 'any', ...plain }));
      openField.list = true;
      bind(open, openField);
    }
  }

  const attributes = bindAttributes(type, base, own);
  if (type.attributeWildcard) {
    anyAttribute ??= add(
      newField('anyAttribute', type, { kind: 'anyAttribute', name: 'anyAttributes', ...plain }),
    );
  }

  const inherited = base?.fields ?? new Map<string, Field>();
  nameFields(own, { ...scope, namespace: type.namespace, inherited });
  if (content) assignTags(leavesOf(content), scope.labelOf);
  return {
    type,
    base,
    own,
    fields: own.length
      ? new Map([...inherited, ...own.map((field) => [field.name, field] as const)])
      : inherited,
    content,
    effectiveContent: [...(restricts ? [] : (base?.effectiveContent ?? [])), ...(content ? [content] : [])],
    attributes,
    anyAttribute,
    value,
    mixed,
    openField,
    open,
  };
}
