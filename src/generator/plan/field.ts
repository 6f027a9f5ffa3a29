import type { AttributeUse, ComplexType, ElementDeclaration, Wildcard } from '../../model/components.js';

/** What a field is named after. */
export interface Origin {
  readonly kind: 'element' | 'attribute' | 'group' | 'text' | 'anyAttribute' | 'other';
  readonly name: string;
  readonly namespace: string;
}

/** A member of a class or of a round. The type that introduces it fixes its name and its shape. */
export interface Field {
  kind: 'attribute' | 'anyAttribute' | 'value' | 'element' | 'tagged' | 'wildcard' | 'rounds';
  readonly owner: ComplexType;
  readonly origin: Origin;
  /** The rounds that it is a member of. */
  readonly parent: Field | undefined;
  readonly children: Field[];
  name: string;
  /** What `name` would be without the option `names`. */
  standard: string;
  list: boolean;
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

export interface Range {
  readonly min: number;
  readonly max: number;
}

interface LeafBase extends Range {
  readonly documentation: string | undefined;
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

export interface Group extends Range {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Content[];
  /** The named group that it comes from. */
  readonly name: string | undefined;
  readonly documentation: string | undefined;
  rounds: Field | undefined;
}

/** A content model whose particles are bound to fields. */
export type Content = Leaf | Group;

export function newField(
  kind: Field['kind'],
  owner: ComplexType,
  origin: Origin,
  more: { parent?: Field | undefined; use?: AttributeUse; documentation?: string | undefined } = {},
): Field {
  return {
    kind,
    owner,
    origin,
    parent: more.parent,
    children: [],
    name: '',
    standard: '',
    list: false,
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
  return field.kind === 'tagged' && field.origin.kind === 'text';
}

/** `items.key` for the field `key` in the rounds of `items`. */
export function pathOf(field: Field): string {
  return field.parent ? `${pathOf(field.parent)}.${field.name}` : field.name;
}
