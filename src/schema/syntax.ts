// One schema document as written: a node for each element of the schema language, 1.0 and 1.1.
// An attribute is a field of the same name, holding its value, and is absent where the document omits it.
import type { FacetName } from '../runtime/datatypes/facets/table.js';

export interface Position {
  /** A path, a URL, or a label such as `<text>`. */
  readonly file: string;
  /** Counted from 1; 0 for a node that was made in code. */
  readonly line: number;
  readonly column: number;
}

/** The namespaces in scope, by prefix. The empty prefix is the default namespace; `xml` is implied. */
export type Namespaces = ReadonlyMap<string, string>;

export interface QualifiedName {
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly local: string;
  /** As written; empty for none. */
  readonly prefix?: string;
}

export interface XmlAttribute extends QualifiedName {
  readonly value: string;
}

/** A plain XML element, as inside `appinfo` or `documentation`. */
export interface ForeignElement extends QualifiedName {
  readonly attributes: readonly XmlAttribute[];
  readonly content: readonly (string | ForeignElement)[];
  readonly namespaces: Namespaces;
  readonly position: Position;
}

interface NodeBase<Kind extends string, Child = never> {
  readonly kind: Kind;
  /** In document order, without the leading annotation. */
  readonly children: readonly Child[];
  /** Attributes in other namespaces, `xml:lang` among them. */
  readonly foreignAttributes: readonly XmlAttribute[];
  readonly namespaces: Namespaces;
  readonly position: Position;
}

interface Identified<Kind extends string, Child = never> extends NodeBase<Kind, Child> {
  readonly id?: string;
}

interface Annotated<Kind extends string, Child = never> extends Identified<Kind, Child> {
  readonly annotation?: AnnotationNode;
}

interface OccursAttributes {
  readonly minOccurs?: number;
  /** `Infinity` for `unbounded`. */
  readonly maxOccurs?: number;
}

interface XPathAttributes {
  /** A URI, `##defaultNamespace`, `##targetNamespace` or `##local`. */
  readonly xpathDefaultNamespace?: string;
}

interface WildcardAttributes {
  /** `##any` or `##other` alone, or any number of URIs, `##targetNamespace` and `##local`. */
  readonly namespace?: readonly string[];
  readonly notNamespace?: readonly string[];
  readonly notQName?: readonly (QualifiedName | '##defined' | '##definedSibling')[];
  readonly processContents?: 'strict' | 'lax' | 'skip';
}

interface DeclarationAttributes {
  /** Exactly one of `name` and `ref` is present. */
  readonly name?: string;
  readonly ref?: QualifiedName;
  readonly type?: QualifiedName;
  readonly default?: string;
  readonly fixed?: string;
  readonly form?: Form;
  readonly targetNamespace?: string;
}

export type Form = 'qualified' | 'unqualified';
export type DerivationSet<Method extends string> = '#all' | readonly Method[];

export interface SchemaNode
  extends
    Identified<'schema', CompositionNode | AnnotationNode | DefaultOpenContentNode | ComponentNode>,
    XPathAttributes {
  readonly targetNamespace?: string;
  readonly version?: string;
  readonly elementFormDefault?: Form;
  readonly attributeFormDefault?: Form;
  readonly blockDefault?: DerivationSet<'extension' | 'restriction' | 'substitution'>;
  readonly finalDefault?: DerivationSet<'extension' | 'restriction' | 'list' | 'union'>;
  readonly defaultAttributes?: QualifiedName;
}

export interface IncludeNode extends Annotated<'include'> {
  readonly schemaLocation: string;
}

export interface ImportNode extends Annotated<'import'> {
  readonly namespace?: string;
  readonly schemaLocation?: string;
}

export interface RedefineNode extends Identified<
  'redefine',
  AnnotationNode | SimpleTypeNode | ComplexTypeNode | GroupNode | AttributeGroupNode
> {
  readonly schemaLocation: string;
}

export interface OverrideNode extends Identified<'override', AnnotationNode | ComponentNode> {
  readonly schemaLocation: string;
}

export type AnnotationNode = Identified<'annotation', AppinfoNode | DocumentationNode>;

interface AnnotationItem<Kind extends string> extends NodeBase<Kind> {
  readonly source?: string;
  readonly content: readonly (string | ForeignElement)[];
}
export type AppinfoNode = AnnotationItem<'appinfo'>;
export type DocumentationNode = AnnotationItem<'documentation'>;

export interface NotationNode extends Annotated<'notation'> {
  readonly name: string;
  readonly public?: string;
  readonly system?: string;
}

export interface ElementNode
  extends
    Annotated<'element', SimpleTypeNode | ComplexTypeNode | AlternativeNode | IdentityConstraintNode>,
    DeclarationAttributes,
    OccursAttributes {
  readonly substitutionGroup?: readonly QualifiedName[];
  readonly nillable?: boolean;
  readonly abstract?: boolean;
  readonly block?: DerivationSet<'extension' | 'restriction' | 'substitution'>;
  readonly final?: DerivationSet<'extension' | 'restriction'>;
}

export interface AttributeNode extends Annotated<'attribute', SimpleTypeNode>, DeclarationAttributes {
  readonly use?: 'optional' | 'required' | 'prohibited';
  readonly inheritable?: boolean;
}

export interface AttributeGroupNode extends Annotated<'attributeGroup', AttributeContentNode> {
  readonly name?: string;
  readonly ref?: QualifiedName;
}

/** A definition has `name` and one child; a reference has `ref` and none. */
export interface GroupNode extends Annotated<'group', ModelGroupNode>, OccursAttributes {
  readonly name?: string;
  readonly ref?: QualifiedName;
}

export interface SequenceNode extends Annotated<'sequence', ParticleNode>, OccursAttributes {}
export interface ChoiceNode extends Annotated<'choice', ParticleNode>, OccursAttributes {}
export interface AllNode extends Annotated<'all', ElementNode | AnyNode | GroupNode>, OccursAttributes {}
export interface AnyNode extends Annotated<'any'>, WildcardAttributes, OccursAttributes {}
export interface AnyAttributeNode extends Annotated<'anyAttribute'>, WildcardAttributes {}

export interface ComplexTypeNode extends Annotated<
  'complexType',
  SimpleContentNode | ComplexContentNode | TypeContentNode
> {
  readonly name?: string;
  readonly mixed?: boolean;
  readonly abstract?: boolean;
  readonly block?: DerivationSet<'extension' | 'restriction'>;
  readonly final?: DerivationSet<'extension' | 'restriction'>;
  readonly defaultAttributesApply?: boolean;
}

export type SimpleContentNode = Annotated<'simpleContent', RestrictionNode | ExtensionNode>;

export interface ComplexContentNode extends Annotated<'complexContent', RestrictionNode | ExtensionNode> {
  readonly mixed?: boolean;
}

export interface RestrictionNode extends Annotated<
  'restriction',
  SimpleTypeNode | FacetNode | AssertionNode | TypeContentNode
> {
  /** Absent only in a `simpleType`, where a `simpleType` child is the base. */
  readonly base?: QualifiedName;
}

export interface ExtensionNode extends Annotated<'extension', TypeContentNode> {
  readonly base: QualifiedName;
}

export interface OpenContentNode extends Annotated<'openContent', AnyNode> {
  readonly mode?: 'none' | 'interleave' | 'suffix';
}

export interface DefaultOpenContentNode extends Annotated<'defaultOpenContent', AnyNode> {
  readonly mode?: 'interleave' | 'suffix';
  readonly appliesToEmpty?: boolean;
}

export interface SimpleTypeNode extends Annotated<'simpleType', RestrictionNode | ListNode | UnionNode> {
  readonly name?: string;
  readonly final?: DerivationSet<'extension' | 'restriction' | 'list' | 'union'>;
}

export interface ListNode extends Annotated<'list', SimpleTypeNode> {
  readonly itemType?: QualifiedName;
}

export interface UnionNode extends Annotated<'union', SimpleTypeNode> {
  readonly memberTypes?: readonly QualifiedName[];
}

/** An assertion has a node of its own, with `test` in place of `value`. */
export type FacetKind = Exclude<FacetName, 'assertion'>;

interface FacetBase<Kind extends FacetKind> extends Annotated<Kind> {
  /** Text, since its meaning depends on the base type. Counts and keywords have no surrounding space. */
  readonly value: string;
  readonly fixed?: boolean;
}
export type FacetNode = { [Kind in FacetKind]: FacetBase<Kind> }[FacetKind];

interface XPathTest<Kind extends string, Child = never> extends Annotated<Kind, Child>, XPathAttributes {
  readonly test?: string;
}
export type AssertNode = XPathTest<'assert'>;
export type AssertionNode = XPathTest<'assertion'>;

export interface AlternativeNode extends XPathTest<'alternative', SimpleTypeNode | ComplexTypeNode> {
  readonly type?: QualifiedName;
}

/** Has `name`, a selector and fields; or, in XSD 1.1, only `ref`. */
interface IdentityConstraintBase<Kind extends string> extends Annotated<Kind, SelectorNode | FieldNode> {
  readonly name?: string;
  readonly ref?: QualifiedName;
}
export type UniqueNode = IdentityConstraintBase<'unique'>;
export type KeyNode = IdentityConstraintBase<'key'>;
export interface KeyrefNode extends IdentityConstraintBase<'keyref'> {
  readonly refer?: QualifiedName;
}

interface IdentityPath<Kind extends string> extends Annotated<Kind>, XPathAttributes {
  readonly xpath: string;
}
export type SelectorNode = IdentityPath<'selector'>;
export type FieldNode = IdentityPath<'field'>;

export type CompositionNode = IncludeNode | ImportNode | RedefineNode | OverrideNode;
export type ModelGroupNode = SequenceNode | ChoiceNode | AllNode;
export type ParticleNode = ElementNode | GroupNode | SequenceNode | ChoiceNode | AnyNode;
export type AttributeContentNode = AttributeNode | AttributeGroupNode | AnyAttributeNode;
export type TypeContentNode =
  OpenContentNode | GroupNode | ModelGroupNode | AttributeContentNode | AssertNode;
export type IdentityConstraintNode = UniqueNode | KeyNode | KeyrefNode;

/** What can be defined at the top of a schema. */
export type ComponentNode =
  | SimpleTypeNode
  | ComplexTypeNode
  | GroupNode
  | AttributeGroupNode
  | ElementNode
  | AttributeNode
  | NotationNode;

export type SyntaxNode =
  | SchemaNode
  | CompositionNode
  | ComponentNode
  | TypeContentNode
  | AnnotationNode
  | AppinfoNode
  | DocumentationNode
  | AnyNode
  | SimpleContentNode
  | ComplexContentNode
  | RestrictionNode
  | ExtensionNode
  | DefaultOpenContentNode
  | ListNode
  | UnionNode
  | FacetNode
  | AssertionNode
  | AlternativeNode
  | IdentityConstraintNode
  | SelectorNode
  | FieldNode;

export type NodeKind = SyntaxNode['kind'];
export type NodeOf<Kind extends NodeKind> = Extract<SyntaxNode, { readonly kind: Kind }>;
