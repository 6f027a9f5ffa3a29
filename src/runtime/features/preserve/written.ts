// What a writer makes of each element. Two runs are compared by this: one on the source read again, one on the objects.
import { setOwn } from '../../binding/details.js';
import type { TypeInfo } from '../../meta/type-info.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { PrefixPolicy } from '../../write/prefix-chooser.js';
import { writerFor } from '../../write/setup.js';
import { TagBuilder } from '../../write/tag-builder.js';
import type { WriteJob, Writer } from '../../write/writer.js';
import { expandedName } from '../../xml/names.js';
import { attributesOf } from '../../xml/start-tag.js';
import { originOf, type Origin } from './origin.js';

/** Stands for an element's simple content among the expanded names of its attributes. */
export const CONTENT = '';

export interface WrittenElement {
  readonly name: string;
  readonly shape: TypeInfo;
  readonly origin: Origin | undefined;
  /** Its attributes by expanded name, and its `CONTENT`. A QName's prefix depends only on its namespace. */
  readonly values: ReadonlyMap<string, string>;
  /** The bindings that the object asks for. */
  namespaces: Readonly<Record<string, string>>;
  /** What the schema gives it when it is empty. */
  readonly fallback: string | undefined;
  /** Whether whitespace between its children means nothing, and whether some may be added. */
  readonly ignoresSpace: boolean;
  readonly takesSpace: boolean;
  /** Whether a name in it or below it is in no namespace, so that a default namespace would change its meaning. */
  usesNoNamespace: boolean;
}

/** Gives each namespace a prefix that is made from it alone, so that equal QNames are equal texts in any document. */
class ComparablePrefixes implements PrefixPolicy {
  readonly declarations = undefined;
  /** For the current element: the document's bindings that it relies on, and whether it has a name in no namespace. */
  reliedOn: Record<string, string> = {};
  usesNoNamespace = false;
  private readonly real: PrefixPolicy;
  private readonly prefixes = new Map([['', '']]);
  private readonly namespaces = new Map<string, string>();

  constructor(real: PrefixPolicy) {
    this.real = real;
  }

  resolve(prefix: string): string | undefined {
    const own = this.namespaces.get(prefix);
    if (own !== undefined) return own;
    // A spelling that reading noted keeps its real prefix.
    const namespace = this.real.resolve(prefix);
    if (namespace !== undefined) setOwn(this.reliedOn, prefix, namespace);
    return namespace;
  }

  declare(): void {}

  forAttribute(): string {
    return '';
  }

  forName(namespace: string): string {
    this.usesNoNamespace ||= namespace === '';
    let prefix = this.prefixes.get(namespace);
    if (prefix === undefined) {
      prefix = `__${namespace.replace(/\W|_/g, (sign) => `_${sign.charCodeAt(0)}_`)}`;
      this.prefixes.set(namespace, prefix);
      this.namespaces.set(prefix, namespace);
    }
    return prefix;
  }
}

function valuesOf({ tag, text }: TagBuilder): [string, string][] {
  const values = attributesOf(tag)
    .filter(({ fault }) => !fault)
    .map(({ namespace, local, value }): [string, string] => [expandedName(namespace, local), value]);
  return text === undefined ? values : [[CONTENT, text], ...values];
}

/** A writer, and a list that fills in document order as it runs. */
export function recordingWriter(job: WriteJob): [writer: Writer, written: readonly WrittenElement[]] {
  const written: WrittenElement[] = [];

  function open({ depth, content, element: declaration }: ValidationFrame): void {
    const { element } = writer;
    const { name, shape, object, value } = element;
    const namespaces = (prefixes.reliedOn = { ...object?.$xml?.namespaces });
    prefixes.usesNoNamespace = false;
    comparable.build(element, undefined, depth === 0 ? writer.rootAttributes : undefined);
    const hasElements = shape.content === 'elements' && value !== null && object?.$nil !== true;
    written.push({
      name: expandedName(name.namespace, name.local),
      shape,
      origin: originOf(object),
      values: new Map([...valuesOf(writer.tags), ...valuesOf(comparable)]),
      namespaces,
      fallback: declaration?.constraint?.text,
      ignoresSpace: hasElements || content === 'elements',
      takesSpace: hasElements && content === 'elements',
      usesNoNamespace: prefixes.usesNoNamespace || namespaces[''] === '',
    });
  }

  const writer = writerFor(job, [{ open }]);
  const prefixes = new ComparablePrefixes(writer.prefixes);
  const comparable = new TagBuilder(writer.validator, prefixes);
  return [writer, written];
}
