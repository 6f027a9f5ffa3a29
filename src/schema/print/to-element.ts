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
class PrefixBinder {
  namespaces: Namespaces;

  /** `stated` is what the node had in scope. Values such as an XPath may depend on all of it. */
  constructor(stated: Namespaces, outer: ParentNamespaces, names: readonly QualifiedName[]) {
    const isInherited =
      stated.size === 0 || (stated === outer.stated && stated.get('') === outer.printed.get(''));
    this.namespaces = declare(
      outer.printed,
      isInherited ? undefined : declarationsFor(stated, outer.printed),
    );
    const hasNameWithoutNamespace = names.some(({ namespace }) => namespace === '');
    if (hasNameWithoutNamespace && this.namespaces.get('')) {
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
    const usual = namespace === XS_NAMESPACE ? 'xs' : 'ns';
    // Prefixes that start with "xml" are reserved.
    const stem = wanted && !/^xml/i.test(wanted) ? wanted : usual;
    let prefix = stem;
    for (let number = 2; this.namespaces.has(prefix); number++) prefix = stem + number;
    this.namespaces = declare(this.namespaces, [[prefix, namespace]]);
    return prefix;
  }

  /** A field's value as the text of its attribute. */
  spell(value: unknown): string {
    if (Array.isArray(value)) return value.map((item) => this.spell(item)).join(' ');
    if (isName(value)) return writtenName({ ...value, prefix: this.prefixFor(value) });
    return value === Infinity ? 'unbounded' : String(value);
  }

  /** The attributes with their prefixes. The default namespace does not apply to them. */
  bind(attributes: readonly XmlAttribute[]): XmlAttribute[] {
    return attributes.map((attribute) => ({ ...attribute, prefix: this.prefixFor(attribute, false) }));
  }
}

interface ParentNamespaces {
  /** What the parent node says is in scope. */
  readonly stated: Namespaces;
  /** What is in scope on the parent element, with additions. */
  readonly printed: Namespaces;
}

function bindContent(content: ForeignElement['content'], outer: ParentNamespaces): ForeignElement['content'] {
  return content.map((item) => {
    if (typeof item === 'string') return item;
    const binder = new PrefixBinder(item.namespaces, outer, [item]);
    const prefix = binder.prefixFor(item);
    const attributes = binder.bind(item.attributes);
    const { namespaces } = binder;
    const inner = bindContent(item.content, { stated: item.namespaces, printed: namespaces });
    return { ...item, prefix, attributes, namespaces, content: inner };
  });
}

export function toElement(
  node: SyntaxNode,
  outer: ParentNamespaces = { stated: NO_NAMESPACES, printed: NO_NAMESPACES },
): ForeignElement {
  const fields = Object.entries<unknown>({ ...node }).filter(
    ([key, value]) => !NOT_ATTRIBUTES.has(key) && value !== undefined,
  );
  const names = fields.flatMap(([, value]) => value).filter(isName);
  const binder = new PrefixBinder(node.namespaces, outer, names);
  const name = { namespace: XS_NAMESPACE, local: node.kind };
  const prefix = binder.prefixFor(name);
  const attributes = [
    ...fields.map(([local, value]) => ({ namespace: '', local, prefix: '', value: binder.spell(value) })),
    ...binder.bind(node.foreignAttributes),
  ];
  const { namespaces } = binder;
  const inner = { stated: node.namespaces, printed: namespaces };
  const content =
    'content' in node
      ? bindContent(node.content, inner)
      : partsOf(node).map((part) => toElement(part, inner));
  return { ...name, prefix, attributes, content, namespaces, position: node.position };
}
