// Questions about the nodes of a syntax tree, and about plain XML elements.
import { XML_NAMESPACE } from '../runtime/xml/names.js';
import type {
  AnnotationNode,
  ComponentNode,
  DocumentationNode,
  ForeignElement,
  Namespaces,
  OverrideNode,
  Position,
  QualifiedName,
  RedefineNode,
  SchemaNode,
  SyntaxNode,
} from './syntax.js';

type ChildOf<Parent extends SyntaxNode, Kind> = Extract<Parent['children'][number], { readonly kind: Kind }>;

function isOfKind<Parent extends SyntaxNode, Kind>(
  node: SyntaxNode,
  kinds: readonly string[],
): node is ChildOf<Parent, Kind> {
  return kinds.includes(node.kind);
}

/** The children of the given kinds, in document order. */
export function childrenOf<Parent extends SyntaxNode, Kind extends Parent['children'][number]['kind']>(
  parent: Parent,
  ...kinds: Kind[]
): ChildOf<Parent, Kind>[] {
  const found: ChildOf<Parent, Kind>[] = [];
  for (const child of parent.children) if (isOfKind<Parent, Kind>(child, kinds)) found.push(child);
  return found;
}

/** The first child of one of the given kinds. */
export function childOf<Parent extends SyntaxNode, Kind extends Parent['children'][number]['kind']>(
  parent: Parent,
  ...kinds: Kind[]
): ChildOf<Parent, Kind> | undefined {
  for (const child of parent.children) if (isOfKind<Parent, Kind>(child, kinds)) return child;
  return undefined;
}

export type NamedComponent = ComponentNode & { readonly name: string };

/** The components directly inside a `schema`, a `redefine` or an `override`. */
export function componentsIn(parent: SchemaNode | RedefineNode | OverrideNode): NamedComponent[] {
  const children: readonly SyntaxNode[] = parent.children;
  return children.filter((node): node is NamedComponent => 'name' in node);
}

/** The namespace of a prefix. The empty prefix gives `''` where there is no default namespace. */
export function resolvePrefix(namespaces: Namespaces, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  if (prefix === '') return namespaces.get('') ?? '';
  // XML 1.1 undeclares a prefix by binding it to the empty string.
  return namespaces.get(prefix) || undefined;
}

/** A name as the document spells it. */
export function writtenName({ prefix, local }: QualifiedName): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** The text in `documentation`, `appinfo` or an element inside them, at any depth. */
export function textOf({ content }: Pick<ForeignElement, 'content'>): string {
  let text = '';
  const pending = content.toReversed();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') text += item;
    else for (const inner of item.content.toReversed()) pending.push(inner);
  }
  return text;
}

/**
 * Schemas that follow the Core Components specification (UBL, UN/CEFACT) fill `documentation` with a record
 * of codes and dictionary names. Only its `Definition` is written for a reader.
 */
function readableTextOf(node: DocumentationNode): string {
  if (node.content.some((item) => typeof item === 'string' && item.trim() !== '')) return textOf(node);
  const definitions: string[] = [];
  const elements = elementsIn(node);
  for (const element of elements) {
    if (element.local === 'Definition') definitions.push(textOf(element).trim());
    else for (const item of element.content) if (typeof item !== 'string') elements.push(item);
  }
  return definitions.join('\n') || textOf(node);
}

/** The text of each `documentation` that has any, trimmed. */
export function documentationOf(annotation: AnnotationNode | undefined): string[] {
  if (!annotation) return [];
  return childrenOf(annotation, 'documentation')
    .map((node) => readableTextOf(node).trim())
    .filter(Boolean);
}

/** Adds text to an element's content. Text that is only interrupted by comments or sections stays one string. */
export function appendText(content: (string | ForeignElement)[], text: string): void {
  if (text === '') return;
  const last = content.at(-1);
  if (typeof last === 'string') content[content.length - 1] = last + text;
  else content.push(text);
}

export function elementsIn({ content }: Pick<ForeignElement, 'content'>): ForeignElement[] {
  return content.filter((item) => typeof item !== 'string');
}

export function attributeOf(
  { attributes }: ForeignElement,
  name: string,
  namespace = '',
): string | undefined {
  return attributes.find((attribute) => attribute.local === name && attribute.namespace === namespace)?.value;
}

/** The position of a fault that concerns a whole file. */
export function nowhereIn(file: string): Position {
  return { file, line: 0, column: 0 };
}
