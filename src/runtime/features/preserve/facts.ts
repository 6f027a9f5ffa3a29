// What a writer makes of each element. Two runs are compared by this: one on the source read again, one on the objects.
import type { TypeRules } from '../../meta/type-rules.js';
import { setOwn } from '../../binding/details.js';
import { Prefixes } from '../../write/prefixes.js';
import { TagBuilder } from '../../write/tag-builder.js';
import type { Writer } from '../../write/writer.js';
import { expandedName } from '../../xml/names.js';
import { originOf, type Origin } from './origin.js';

export interface Facts {
  readonly name: string;
  readonly shape: TypeRules;
  readonly origin: Origin | undefined;
  /** Attributes by expanded name, and simple content under `''`. A QName's prefix depends only on its namespace. */
  readonly values: ReadonlyMap<string, string>;
  /** The bindings that the object asks for. */
  namespaces: Readonly<Record<string, string>>;
  /** What the schema gives it when it is empty. */
  readonly fallback: string | undefined;
  /** Whether whitespace between its children means nothing, and whether some may be added. */
  readonly ignoresSpace: boolean;
  readonly takesSpace: boolean;
  /** Whether a name in it or below it is in no namespace, so that a default namespace would change its meaning. */
  isBare: boolean;
}

function valuesOf({ tag, text }: TagBuilder): [string, string][] {
  const attributes = tag.attributes.slice(0, tag.attributeCount).filter(({ fault }) => !fault);
  const values = attributes.map(({ namespace, local, value }): [string, string] => [
    expandedName(namespace, local),
    value,
  ]);
  return text === undefined ? values : [['', text], ...values];
}

/** The list fills, in document order, as the writer runs. */
export function factsOf(writer: Writer): Facts[] {
  const { validator, prefixes, tags } = writer;
  const list: Facts[] = [];
  let namespaces: Record<string, string>;
  const namespaceOf = new Map<string, string>();
  let [last, prefix, isBare] = ['', '', false];
  const neutral = new TagBuilder(
    validator,
    Object.assign(new Prefixes(validator.settings), {
      // A spelling that reading noted keeps its real prefix, and so relies on it.
      resolve(key: string) {
        const namespace = (key && namespaceOf.get(key)) || prefixes.resolve(key);
        if (namespace !== undefined && !(key && namespaceOf.has(key))) setOwn(namespaces, key, namespace);
        return namespace;
      },
      declare: () => undefined,
      forAttribute: () => '',
      forName(namespace: string) {
        isBare ||= namespace === '';
        if (namespace !== last)
          prefix = namespace.replace(/^(?!$)|\W|_/g, (sign) => `_${sign && sign.charCodeAt(0)}_`);
        namespaceOf.set(prefix, (last = namespace));
        return prefix;
      },
    }),
  );
  const added = tags.added;
  writer.onElement = (subject) => {
    const { name, shape, object, value } = subject;
    const { depth, content, element } = validator.frame;
    namespaces = { ...object?.$xml?.namespaces };
    isBare = false;
    neutral.added = depth === 0 ? added : undefined;
    neutral.build(subject, undefined);
    const hasElements = shape.content === 'elements' && value !== null && object?.$nil !== true;
    list.push({
      name: expandedName(name.namespace, name.local),
      shape,
      origin: originOf(object),
      values: new Map([...valuesOf(tags), ...valuesOf(neutral)]),
      namespaces,
      fallback: element?.constraint?.text,
      ignoresSpace: hasElements || content === 'elements',
      takesSpace: hasElements && content === 'elements',
      isBare: isBare || namespaces[''] === '',
    });
  };
  return list;
}
