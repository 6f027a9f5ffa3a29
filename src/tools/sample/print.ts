// Writes a sample with each tag on a line of its own, so that an issue's position leads back to its element or attribute.
import type { Model } from '../../model/components.js';
import type { Issue } from '../../runtime/base/issue.js';
import { characterReference } from '../../runtime/xml/escape.js';
import { XML_NAMESPACE, XSI_NAMESPACE, XS_NAMESPACE, isNcName } from '../../runtime/xml/names.js';
import { namespacesOf } from '../shared/options.js';
import type { Literal } from '../shared/values.js';
import {
  type SampleAttribute,
  type SampleElement,
  type SampleName,
  elementsUnder,
  valuesOf,
} from './tree.js';

const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
/** Counted from 1, after the XML declaration. */
const ROOT_LINE = 2;
const DEEPEST_INDENT = 40;
const USUAL_PREFIXES = new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XS_NAMESPACE, 'xs'],
]);

export interface PrintedSample {
  readonly xml: string;
  /** The element to which an issue's line belongs, and its attribute that starts at the issue's column. */
  readonly partsAt: (issue: Issue) => { element?: SampleElement; attribute?: SampleAttribute | undefined };
}

const escape = (text: string): string => text.replace(/[<>&"\t\n\r]/g, characterReference);

/** The root's namespace, unless a name without a namespace needs the default to be none. */
function defaultNamespaceOf(root: SampleElement): string {
  const needsNone = (element: SampleElement): boolean =>
    element.name.namespace === '' ||
    element.xsiType?.namespace === '' ||
    valuesOf(element).some(({ text }) => text.prefixes.some(([, uri]) => uri === ''));
  return root.name.namespace === XML_NAMESPACE || elementsUnder(root).some(needsNone)
    ? ''
    : root.name.namespace;
}

/** Spells names, and chooses a prefix for each namespace when it is first met. */
class NameSpeller {
  readonly #model: Model;
  readonly #default: string;
  readonly #prefixes = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(model: Model, root: SampleElement) {
    this.#model = model;
    this.#default = defaultNamespaceOf(root);
  }

  spell({ namespace, local }: SampleName, isAttribute = false): string {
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
    const namespaces = new Map(prefixes);
    const respelt = value.replace(
      /(?:([^\s:]+):)?(\S+)/g,
      (token, prefix: string | undefined, local: string) => {
        const namespace = namespaces.get(prefix ?? '');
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

function attributesOf({ xsiType, isNil, attributes }: SampleElement, names: NameSpeller): string {
  const xsi = (local: string): string => names.spell({ namespace: XSI_NAMESPACE, local }, true);
  return [
    xsiType ? ` ${xsi('type')}="${names.spell(xsiType)}"` : '',
    isNil ? ` ${xsi('nil')}="true"` : '',
    ...attributes.map(({ name, text }) => ` ${names.spell(name, true)}="${names.text(text)}"`),
  ].join('');
}

export function printSample(model: Model, root: SampleElement): PrintedSample {
  const names = new NameSpeller(model, root);
  const lines: string[] = [];
  const owners: SampleElement[] = [];
  const pending = [{ element: root, depth: 0, isEnd: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { element, depth, isEnd } = next;
    const [indent, name] = ['  '.repeat(Math.min(depth, DEEPEST_INDENT)), names.spell(element.name)];
    owners.push(element);
    if (isEnd) {
      lines.push(`${indent}</${name}>`);
      continue;
    }
    const start = `${indent}<${name}${attributesOf(element, names)}`;
    const text = element.value ? names.text(element.value.text) : '';
    if (element.children.length === 0) lines.push(text ? `${start}>${text}</${name}>` : `${start}/>`);
    else {
      lines.push(`${start}>${text}`);
      pending.push({ element, depth, isEnd: true });
      for (const child of element.children.toReversed())
        pending.push({ element: child, depth: depth + 1, isEnd: false });
    }
  }
  // Only now are all prefixes known, which the root's start tag declares.
  const rootStart = `<${names.spell(root.name)}`;
  lines[0] = rootStart + names.declarations() + lines[0]?.slice(rootStart.length);
  return {
    xml: `${XML_DECLARATION}\n${lines.join('\n')}\n`,
    partsAt({ line = 0, column = 1 }) {
      const element = owners[line - ROOT_LINE];
      const isThere = ({ name }: SampleAttribute): unknown =>
        lines[line - ROOT_LINE]?.startsWith(`${names.spell(name, true)}=`, column - 1);
      return element ? { element, attribute: element.attributes.find(isThere) } : {};
    },
  };
}
