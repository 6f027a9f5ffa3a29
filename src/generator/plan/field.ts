import type { AttributeUse, ComplexType, ElementDeclaration, Wildcard } from '../../model/components.js';

/** What a field is named after. */
export interface NameSource {
  readonly kind: 'element' | 'attribute' | 'group' | 'text' | 'anyAttribute' | 'other';
  readonly name: string;
  readonly namespace: string;
}

/**
 * A member of a class, or of a group occurrence: the object for one repetition of a repeating group.
 * The type that introduces a field fixes its name and its shape.
 */
export interface Field {
  kind: 'attribute' | 'anyAttribute' | 'value' | 'element' | 'tagged' | 'wildcard' | 'groupOccurrences';
  readonly owner: ComplexType;
  readonly nameSource: NameSource;
  /** The field of the group occurrences that it is a member of. */
  readonly parent: Field | undefined;
  /** For a field of group occurrences: the members of each. */
  readonly children: Field[];
  name: string;
  /** What `name` would be without the option `names`. */
  defaultName: string;
  isList: boolean;
  required: boolean;
  /** Whether a restriction takes an attribute's default away, so that it cannot always be read. */
  losesDefault: boolean;
  /** The particles that introduce it. Mixed content also gets those of extensions. */
  readonly leaves: Leaf[];
  /** The namespace whose elements have bare tags. */
  tagNamespace: string;
  readonly use: AttributeUse | undefined;
  readonly documentation: string | undefined;
}

/** `minOccurs` and `maxOccurs`. */
export interface Occurs {
  readonly min: number;
  readonly max: number;
}

interface LeafBase extends Occurs {
  readonly documentation: string | undefined;
  /** Absent only while the type is being laid out. */
  field: Field | undefined;
}

export interface ElementLeaf extends LeafBase {
  readonly kind: 'element';
  readonly element: ElementDeclaration;
  /** Its tag, where that is not the usual one. */
  tag: string | undefined;
}

export interface WildcardLeaf extends LeafBase {
  readonly kind: 'any';
  readonly wildcard: Wildcard;
}

export type Leaf = ElementLeaf | WildcardLeaf;

export interface Group extends Occurs {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Content[];
  /** The named group that it comes from. */
  readonly name: string | undefined;
  readonly documentation: string | undefined;
  /** The field that gets an object for each occurrence of this group. */
  occurrenceField: Field | undefined;
}

/** A content model whose particles are bound to fields. */
export type Content = Leaf | Group;

export function newField(
  kind: Field['kind'],
  owner: ComplexType,
  nameSource: NameSource,
  more: { parent?: Field | undefined; use?: AttributeUse; documentation?: string | undefined } = {},
): Field {
  return {
    kind,
    owner,
    nameSource,
    parent: more.parent,
    children: [],
    name: '',
    defaultName: '',
    isList: false,
    required: false,
    losesDefault: false,
    leaves: [],
    tagNamespace: owner.namespace,
    use: more.use,
    documentation: more.documentation,
  };
}

export function isLeaf(content: Content): content is Leaf {
  return content.kind === 'element' || content.kind === 'any';
}

/** Whether it is the list that holds the text and the children of mixed content. */
export function isMixed(field: Field): boolean {
  return field.kind === 'tagged' && field.nameSource.kind === 'text';
}

/** `items.key` for the field `key` in the group occurrences `items`. */
export function pathOf(field: Field): string {
  return field.parent ? `${pathOf(field.parent)}.${field.name}` : field.name;
}
