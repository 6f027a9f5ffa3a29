// Writes a sample with each tag on a line of its own, so that an issue's line leads back to its element.
import type { Model } from '../../model/components.js';
import { reference } from '../../runtime/xml/escape.js';
import { XML_NAMESPACE, XSI_NAMESPACE, XS_NAMESPACE, isNcName } from '../../runtime/xml/names.js';
import { namespacesOf } from '../shared/options.js';
import type { Literal } from '../shared/values.js';
import { type Name, type Node, nodesUnder, slotsOf } from './tree.js';

const DEEPEST_INDENT = 40;
const USUAL_PREFIXES = new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XS_NAMESPACE, 'xs'],
]);

export interface Printed {
  readonly xml: string;
  /** The element of each line, from line 1 on. */
  readonly owners: readonly (Node | undefined)[];
}

const escape = (text: string): string => text.replace(/[<>&"\t\n\r]/g, reference);

/** The root's namespace, unless a name without a namespace needs the default to be none. */
function defaultNamespaceOf(root: Node): string {
  const needsNone = (node: Node): boolean =>
    node.name.namespace === '' ||
    node.xsiType?.namespace === '' ||
    slotsOf(node).some(({ text }) => text.prefixes.some(([, uri]) => uri === ''));
  return root.name.namespace === XML_NAMESPACE || nodesUnder(root).some(needsNone) ? '' : root.name.namespace;
}

class Names {
  readonly #model: Model;
  readonly #default: string;
  readonly #prefixes = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(model: Model, root: Node) {
    this.#model = model;
    this.#default = defaultNamespaceOf(root);
  }

  spell({ namespace, local }: Name, isAttribute = false): string {
    if (namespace === (isAttribute ? '' : this.#default)) return local;
    if (namespace === XML_NAMESPACE) return `xml:${local}`;
    if (!this.#prefixes.has(namespace)) {
      const wanted =
        USUAL_PREFIXES.get(namespace) ?? namespacesOf(this.#model).get(namespace)?.prefix ?? 'other';
      let prefix = wanted;
      for (let n = 2; this.#taken.has(prefix); n++) prefix = `${wanted}${n}`;
      this.#taken.add(prefix);
      this.#prefixes.set(namespace, prefix);
    }
    return `${this.#prefixes.get(namespace)}:${local}`;
  }

  /** The names in a value from the schema get this document's prefixes. */
  text({ value, prefixes }: Literal): string {
    if (prefixes.length === 0) return escape(value);
    const scope = new Map(prefixes);
    const respelt = value.replace(
      /(?:([^\s:]+):)?(\S+)/g,
      (token, prefix: string | undefined, local: string) => {
        const namespace = scope.get(prefix ?? '');
        return namespace === undefined || !isNcName(local) ? token : this.spell({ namespace, local });
      },
    );
    return escape(respelt);
  }

  declarations(): string {
    const named = [...this.#prefixes].map(([uri, prefix]) => ` xmlns:${prefix}="${escape(uri)}"`);
    return (this.#default && ` xmlns="${escape(this.#default)}"`) + named.join('');
  }
}

function attributesOf({ xsiType, isNil, attributes }: Node, names: Names): string {
  const xsi = (local: string): string => names.spell({ namespace: XSI_NAMESPACE, local }, true);
  return [
    xsiType ? ` ${xsi('type')}="${names.spell(xsiType)}"` : '',
    isNil ? ` ${xsi('nil')}="true"` : '',
    ...attributes.map(({ name, text }) => ` ${names.spell(name, true)}="${names.text(text)}"`),
  ].join('');
}

export function print(model: Model, root: Node): Printed {
  const names = new Names(model, root);
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const owners: (Node | undefined)[] = [undefined];
  const pending = [{ node: root, depth: 0, isEnd: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth, isEnd } = next;
    const [indent, name] = ['  '.repeat(Math.min(depth, DEEPEST_INDENT)), names.spell(node.name)];
    owners.push(node);
    if (isEnd) {
      lines.push(`${indent}</${name}>`);
      continue;
    }
    const start = `${indent}<${name}${attributesOf(node, names)}`;
    const text = node.value ? names.text(node.value.text) : '';
    if (node.children.length === 0) lines.push(text ? `${start}>${text}</${name}>` : `${start}/>`);
    else {
      lines.push(`${start}>${text}`);
      pending.push({ node, depth, isEnd: true });
      for (const child of node.children.toReversed())
        pending.push({ node: child, depth: depth + 1, isEnd: false });
    }
  }
  const afterName = 1 + names.spell(root.name).length;
  lines[1] = lines[1]!.slice(0, afterName) + names.declarations() + lines[1]!.slice(afterName);
  return { xml: `${lines.join('\n')}\n`, owners };
}
