// What a writer makes of each element. Two runs are compared by this: one on the source read again, one on the objects.
import { nameOf } from '../../binding/arrange.js';
import { Child, NOT_IN_LIST } from '../../binding/child.js';
import { isObject, setOwn, type FieldValues } from '../../binding/details.js';
import { fingerprintOf } from '../../binding/list-memory.js';
import { advance } from '../../meta/transition.js';
import type { TypeInfo } from '../../meta/type-info.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { PrefixPolicy } from '../../write/prefix-chooser.js';
import { writerFor } from '../../write/setup.js';
import { TagBuilder } from '../../write/tag-builder.js';
import type { WriteJob, Writer } from '../../write/writer.js';
import { expandedName, XML_NAMESPACE } from '../../xml/names.js';
import { attributesOf } from '../../xml/start-tag.js';
import type { Abridged, Omission } from './abridgement.js';
import { originOf, type Origin } from './origin.js';

/** Stands for an element's simple content among the expanded names of its attributes. */
export const CONTENT = '';

/** An element, or a placeholder, which lacks what only a type can say. */
export interface WrittenElement {
  readonly name: string;
  /** Counts the elements from 0, with those that placeholders stand for in their source. */
  readonly index: number;
  readonly shape?: TypeInfo;
  readonly origin: Origin | undefined;
  /** For a plain value in a group occurrence, the fingerprint of that occurrence. */
  readonly occurrence?: string | undefined;
  /** For a placeholder, how many children it stands for. */
  readonly omitted?: number;
  /** Its attributes by expanded name, and its `CONTENT`. A QName's prefix depends only on its namespace. */
  readonly values: ReadonlyMap<string, string>;
  /** The bindings that the object asks for. */
  namespaces: Readonly<Record<string, string>>;
  /** What the schema gives it when it is empty. */
  readonly fallback?: string | undefined;
  /** Whether whitespace between its children means nothing, and whether some may be added. */
  readonly ignoresSpace?: boolean;
  readonly takesSpace?: boolean;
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

/** The fingerprint of the innermost group occurrence that the writer's current child is in. */
function occurrenceOf({ frames }: Writer): string | undefined {
  const frame = frames.at(-1);
  const path = frame?.children[frame.next - 1]?.occurrencePath;
  if (!path) return undefined;
  const step = (outer: unknown, key: string): unknown =>
    Array.isArray(outer) ? outer[+key] : isObject(outer) && outer[key];
  return fingerprintOf(path.slice(0, -1).split('.').reduce(step, frame.object));
}

/** A writer, and a list that fills in document order as it runs. `abridge` gets each element's children and index. */
export function recordingWriter(
  job: WriteJob,
  abridge?: (children: readonly Child[], object: FieldValues, index: number) => Abridged,
): [writer: Writer, written: readonly WrittenElement[]] {
  const written: WrittenElement[] = [];
  let next = 0;

  function writePlaceholder(omission: Omission): void {
    const { children, origin, local } = omission;
    // The children that follow must meet the content model where they would.
    const { type, progress } = writer.validator.frame;
    for (const child of children) {
      const name = nameOf(child);
      if (name && type && progress) advance(type, progress, name.namespace, name.local);
    }
    writer.output.add(`<xml:${local}/>`);
    written.push({
      name: expandedName(XML_NAMESPACE, local),
      index: origin.index,
      origin,
      omitted: children.length,
      values: new Map(),
      namespaces: {},
      usesNoNamespace: false,
    });
    next = omission.next;
  }

  const replaceChildren: WriteJob['replaceChildren'] =
    abridge &&
    ((children, object) =>
      abridge(children, object, next - 1).map((part) =>
        part instanceof Child
          ? part
          : new Child(undefined, '', NOT_IN_LIST, undefined, () => writePlaceholder(part)),
      ));

  function open({ depth, content, element: declaration }: ValidationFrame): void {
    const { element } = writer;
    const { name, shape, object, value } = element;
    const namespaces = (prefixes.reliedOn = { ...object?.$xml?.namespaces });
    prefixes.usesNoNamespace = false;
    comparable.build(element, undefined, depth === 0 ? writer.rootAttributes : undefined);
    const hasElements = shape.content === 'elements' && value !== null && object?.$nil !== true;
    written.push({
      name: expandedName(name.namespace, name.local),
      index: next++,
      shape,
      origin: originOf(object),
      occurrence: object ? undefined : occurrenceOf(writer),
      values: new Map([...valuesOf(writer.tags), ...valuesOf(comparable)]),
      namespaces,
      fallback: declaration?.constraint?.text,
      ignoresSpace: hasElements || content === 'elements',
      takesSpace: hasElements && content === 'elements',
      usesNoNamespace: prefixes.usesNoNamespace || namespaces[''] === '',
    });
  }

  const writer = writerFor({ ...job, replaceChildren }, [{ open }]);
  const prefixes = new ComparablePrefixes(writer.prefixes);
  const comparable = new TagBuilder(writer.validator, prefixes);
  return [writer, written];
}
