// Decides the fields of one complex type, given those of its base.
import type { AttributeUse, ComplexType, OpenContent, SimpleType, Wildcard } from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { type FieldNaming, nameFields } from './name-fields.js';
import { leavesOf, simplify } from './content.js';
import { canHold } from './derivation.js';
import {
  type Content,
  type Field,
  type Leaf,
  type NameSource,
  newField,
  type WildcardLeaf,
} from './field.js';
import { bind, introduce, introduceRest } from './introduce.js';
import { restrict } from './restrict.js';
import { assignTags } from './tags.js';

export interface BoundAttribute {
  readonly field: Field;
  readonly use: AttributeUse;
}

export interface BoundWildcard {
  readonly field: Field;
  readonly wildcard: Wildcard;
}

export interface BoundOpenContent extends BoundWildcard {
  readonly mode: OpenContent['mode'];
  readonly leaf: WildcardLeaf;
}

/** The fields that a class has at most one of. It keeps an inherited one even if its type has no use for it. */
interface ClassFields {
  value?: Field;
  mixed?: Field;
  open?: Field;
  anyAttribute?: Field;
}

/** The fields of a complex type's class, and what fills each. */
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
  readonly classFields: Readonly<ClassFields>;
  /** These four are present if the type has simple content, mixed content, open content or an attribute wildcard. */
  readonly value: Field | undefined;
  readonly mixed: Field | undefined;
  readonly open: BoundOpenContent | undefined;
  readonly anyAttribute: BoundWildcard | undefined;
}

function bindAttributes(
  type: ComplexType,
  base: Layout | undefined,
  own: Field[],
): Map<string, BoundAttribute> {
  const attributes = new Map<string, BoundAttribute>();
  for (const use of type.effectiveAttributes) {
    const { name, namespace } = use.attribute;
    const key = expandedName(namespace, name);
    let field = base?.attributes.get(key)?.field ?? prohibitedAttributeField(base, key, use.attribute.type);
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
function prohibitedAttributeField(
  base: Layout | undefined,
  key: string,
  type: SimpleType,
): Field | undefined {
  for (let layout = base?.base; layout; layout = layout.base) {
    const field = layout.attributes.get(key)?.field;
    if (field?.use) return canHold(field.use.attribute.type, type) ? field : undefined;
  }
  return undefined;
}

function bindOpenContent({ wildcard, mode }: OpenContent, field: Field): BoundOpenContent {
  const leaf: WildcardLeaf = {
    kind: 'any',
    min: 0,
    max: Infinity,
    documentation: undefined,
    field,
    wildcard,
  };
  field.isList = true;
  bind(leaf, field);
  return { field, wildcard, mode, leaf };
}

function leavesInForce(layout: Layout): Leaf[] {
  const leaves: Leaf[] = [];
  for (const content of layout.effectiveContent) leavesOf(content, leaves);
  return layout.open ? [...leaves, layout.open.leaf] : leaves;
}

export function layOut(
  type: ComplexType,
  base: Layout | undefined,
  naming: Omit<FieldNaming, 'inherited' | 'namespace'>,
): Layout {
  const own: Field[] = [];
  const classFields: ClassFields = { ...base?.classFields };
  const addField = (kind: Field['kind'], source: NameSource['kind'], name: string): Field => {
    const field = newField(kind, type, { kind: source, name, namespace: '' });
    own.push(field);
    return field;
  };

  let value: Field | undefined;
  if (type.contentKind === 'simple') {
    value = classFields.value ??= addField('value', 'text', 'value');
    value.required = true;
  }
  let mixed: Field | undefined;
  if (type.contentKind === 'mixed') {
    mixed = classFields.mixed ??= addField('tagged', 'text', 'content');
    mixed.isList = true;
  }

  const restricts = base !== undefined && type.derivation === 'restriction';
  // An extension of anyType has no class to inherit the wildcard from.
  const stated = base ? type.content : type.effectiveContent;
  let content = stated && simplify(stated);
  if (content && restricts) content = restrict(content, leavesInForce(base));
  if (content && mixed) {
    for (const leaf of leavesOf(content)) if (!leaf.field) bind(leaf, mixed);
  } else if (content) {
    for (const field of restricts ? introduceRest(content, type) : introduce(content, type)) own.push(field);
  }

  let open: BoundOpenContent | undefined;
  if (type.openContent) {
    const field = mixed ?? (classFields.open ??= addField('wildcard', 'other', 'any'));
    open = bindOpenContent(type.openContent, field);
  }

  const attributes = bindAttributes(type, base, own);
  let anyAttribute: BoundWildcard | undefined;
  if (type.attributeWildcard) {
    classFields.anyAttribute ??= addField('anyAttribute', 'anyAttribute', 'anyAttributes');
    anyAttribute = { field: classFields.anyAttribute, wildcard: type.attributeWildcard };
  }

  const inherited = base?.fields ?? new Map<string, Field>();
  nameFields(own, { ...naming, namespace: type.namespace, inherited });
  if (content) assignTags(leavesOf(content), naming.labelOf);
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
    classFields,
    open,
  };
}
