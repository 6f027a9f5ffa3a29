// A syntax tree as plain XML elements, with every namespace that it uses in scope.
import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { resolvePrefix, writtenName } from '../nodes.js';
import { declarationsFor, declare, NO_NAMESPACES } from '../read/namespaces.js';
import type { ForeignElement, Namespaces, QualifiedName, SyntaxNode, XmlAttribute } from '../syntax.js';
import { partsOf } from '../traverse.js';

const NOT_ATTRIBUTES = new Set([
  'kind',
  'children',
  'annotation',
  'content',
  'foreignAttributes',
  'namespaces',
  'position',
]);

function isName(value: unknown): value is QualifiedName {
  return typeof value === 'object' && value !== null && 'local' in value;
}

/** The namespaces of one element, which grow as its names need them. */
class Scope {
  namespaces: Namespaces;

  /** `own` is what the node had in scope. Values such as an XPath may depend on all of it. */
  constructor(own: Namespaces, outer: Surroundings, names: readonly QualifiedName[]) {
    const isInherited = own.size === 0 || (own === outer.own && own.get('') === outer.scope.get(''));
    this.namespaces = declare(outer.scope, isInherited ? undefined : declarationsFor(own, outer.scope));
    if (names.some(({ namespace }) => namespace === '') && this.namespaces.get('')) {
      this.namespaces = declare(this.namespaces, [['', '']]);
    }
  }

  prefixFor({ namespace, prefix: wanted }: QualifiedName, canBeEmpty = true): string {
    if (namespace === '') return '';
    if (namespace === XML_NAMESPACE) return 'xml';
    const fits = (prefix: string): boolean =>
      (canBeEmpty || prefix !== '') && resolvePrefix(this.namespaces, prefix) === namespace;
    if (wanted !== undefined && fits(wanted)) return wanted;
    const known = [...this.namespaces.keys()].find(fits);
    if (known !== undefined) return known;
    const stem = wanted && !/^xml/i.test(wanted) ? wanted : namespace === XS_NAMESPACE ? 'xs' : 'ns';
    let prefix = stem;
    for (let number = 2; this.namespaces.has(prefix); number++) prefix = stem + number;
    this.namespaces = declare(this.namespaces, [[prefix, namespace]]);
    return prefix;
  }

  spell(value: unknown): string {
    if (Array.isArray(value)) return value.map((item) => this.spell(item)).join(' ');
    if (isName(value)) return writtenName({ ...value, prefix: this.prefixFor(value) });
    return value === Infinity ? 'unbounded' : String(value);
  }

  bind(attributes: readonly XmlAttribute[]): XmlAttribute[] {
    return attributes.map((attribute) => ({ ...attribute, prefix: this.prefixFor(attribute, false) }));
  }
}

interface Surroundings {
  /** What the parent node says is in scope. */
  readonly own: Namespaces;
  /** What is in scope on the parent element, with additions. */
  readonly scope: Namespaces;
}

function bindContent(content: ForeignElement['content'], outer: Surroundings): ForeignElement['content'] {
  return content.map((item) => {
    if (typeof item === 'string') return item;
    const scope = new Scope(item.namespaces, outer, [item]);
    const prefix = scope.prefixFor(item);
    const attributes = scope.bind(item.attributes);
    const { namespaces } = scope;
    const inner = bindContent(item.content, { own: item.namespaces, scope: namespaces });
    return { ...item, prefix, attributes, namespaces, content: inner };
  });
}

export function toElement(
  node: SyntaxNode,
  outer: Surroundings = { own: NO_NAMESPACES, scope: NO_NAMESPACES },
): ForeignElement {
  const fields = Object.entries<unknown>({ ...node }).filter(
    ([key, value]) => !NOT_ATTRIBUTES.has(key) && value !== undefined,
  );
  const names = fields.flatMap(([, value]) => value).filter(isName);
  const scope = new Scope(node.namespaces, outer, names);
  const name = { namespace: XS_NAMESPACE, local: node.kind };
  const prefix = scope.prefixFor(name);
  const attributes = [
    ...fields.map(([local, value]) => ({ namespace: '', local, prefix: '', value: scope.spell(value) })),
    ...scope.bind(node.foreignAttributes),
  ];
  const { namespaces } = scope;
  const inner = { own: node.namespaces, scope: namespaces };
  const content =
    'content' in node
      ? bindContent(node.content, inner)
      : partsOf(node).map((part) => toElement(part, inner));
  return { ...name, prefix, attributes, content, namespaces, position: node.position };
}
