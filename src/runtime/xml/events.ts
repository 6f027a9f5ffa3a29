// What passes between a producer of XML (the scanner, the writer, another parser) and its consumer.
import type { Fault } from '../base/fault.js';
import type { Prefixes } from '../base/definitions.js';
import type { NamespaceScope } from './namespace-scope.js';

/** Counted from 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Namespace declarations are not attributes. */
export class Attribute {
  prefix = '';
  local = '';
  namespace = '';
  value = '';
  /** Where its name starts in the source text; -1 for a default from the DTD. */
  start = -1;
  /** Just after its closing quote. */
  end = -1;
  /** Why the writer has no text for it. */
  fault: Fault | undefined = undefined;
}

/** A producer fills one record again for every element, so a consumer must copy what it keeps. */
export class StartTag {
  prefix = '';
  local = '';
  namespace = '';
  /** Only the first `attributeCount` are this element's. */
  readonly attributes: Attribute[] = [];
  attributeCount = 0;
  declarations: Prefixes | undefined = undefined;
  /** From the writer: the object or value being written, and why it cannot be. */
  value: unknown = undefined;
  fault: Fault | undefined = undefined;
  /** From the writer: where that value is in its parent object. */
  holder: { readonly fieldPath: string } | undefined = undefined;

  add(prefix: string, local: string, namespace: string, value: string): Attribute {
    const attribute = (this.attributes[this.attributeCount++] ??= new Attribute());
    attribute.prefix = prefix;
    attribute.local = local;
    attribute.namespace = namespace;
    attribute.value = value;
    attribute.fault = undefined;
    return attribute;
  }
}

export interface XmlHandler {
  /** While false, text that is only whitespace may be left out. */
  readonly wantsWhitespace: boolean;
  startElement(tag: StartTag): void;
  /** One run of text may come in several calls. */
  text(text: string): void;
  endElement(): void;
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
}

/** What a consumer can ask of the producer while it handles an event. */
export interface XmlOrigin {
  /** For XPath, which can list the prefixes in force. */
  readonly scope: NamespaceScope;
  /** The empty prefix gives `''` where there is no default namespace. */
  resolvePrefix(prefix: string): string | undefined;
  /** Whether the DTD declares an unparsed entity of this name. */
  isEntity(name: string): boolean;
  /** Where an open element starts. The root has depth 0. */
  elementPosition(depth: number): Position | undefined;
  /** Where an attribute of the current start tag is. */
  attributePosition(index: number): Position | undefined;
}

export function qualifiedName(prefix: string, local: string): string {
  return prefix === '' ? local : `${prefix}:${local}`;
}
