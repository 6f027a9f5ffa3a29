import type { Limits } from '../base/limits.js';
import { pluginHint, quote } from '../base/wording.js';
import { intern, normalizeLineEnds } from './characters.js';
import { MAYBE_ILLEGAL } from './codes.js';
import type { Cursor } from './cursor.js';
import { collapseSpaces, type AttributeList } from './doctype.js';
import type { Entities } from './entities.js';
import { qualifiedName, StartTag, type Attribute } from './events.js';
import type { CachedName } from './name-cache.js';
import { expandedName } from './names.js';
import { declarationFault, NamespaceScope } from './namespace-scope.js';

// Not imported, for speed: see codes.ts.
/** Follows the last code of a text. */
const END = 0x00;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

/** Up to this many attributes, comparing each pair is quicker than a set. */
const FEW_ATTRIBUTES = 8;

/** The offset of an attribute that the DTD supplies. */
const NOT_IN_SOURCE = -1;

/** Reads the attributes of start tags, and resolves their names. */
export class TagReader {
  readonly tag = new StartTag();
  readonly scope = new NamespaceScope();
  attributeLists: Map<string, AttributeList> | undefined = undefined;
  private readonly cursor: Cursor;
  private readonly entities: Entities;
  private readonly maxAttributes: number;
  private readonly maxNamespace: number;
  /** The names of the tag's attributes, at the same indexes. */
  private readonly names: CachedName[] = [];
  /** Whether a value needs more than a slice, and whether an attribute declares a namespace. */
  private hasSpecialValue = false;
  private hasDeclaration = false;

  constructor(cursor: Cursor, entities: Entities, limits: Limits) {
    this.cursor = cursor;
    this.entities = entities;
    this.maxAttributes = limits.attributes;
    this.maxNamespace = limits.namespaceLength;
  }

  /** Reads from the end of the name, and returns the index of the `>`. */
  read(element: CachedName, from: number): number {
    const { tag } = this;
    tag.attributeCount = 0;
    tag.declarations = undefined;
    let end = from;
    if (this.cursor.codes.getUint8(from) !== GREATER_THAN || this.attributeLists !== undefined) {
      this.hasSpecialValue = this.hasDeclaration = false;
      end = this.scanAttributes(element, from);
      this.resolveAttributes(element);
    }
    tag.prefix = element.prefix;
    tag.local = element.local;
    tag.namespace = this.namespaceOf(element);
    return end;
  }

  /** Changes nothing that lasts, because a tag that a chunk cuts short is scanned again. */
  private scanAttributes(element: CachedName, from: number): number {
    const { cursor } = this;
    const { codes } = cursor;
    let previous: CachedName | undefined;
    for (let index = from; ;) {
      const start = cursor.skipSpaces(index);
      let code = codes.getUint8(start);
      if (code === GREATER_THAN) return start;
      if (code === SLASH)
        return codes.getUint8(start + 1) === GREATER_THAN ? start + 1 : cursor.unexpected(start + 1, '">"');
      if (start === index) cursor.unexpected(start, 'a space or ">"');

      // As for elements, the name that came here last time is tried first.
      let name = previous === undefined ? element.firstAttribute : previous.nextAttribute;
      if (name === undefined || !cursor.isAt(name, start)) {
        name = cursor.name(start);
        if (previous === undefined) element.firstAttribute = name;
        else previous.nextAttribute = name;
      }
      previous = name;

      index = cursor.skipSpaces(start + name.length);
      if (codes.getUint8(index) !== EQUALS)
        cursor.unexpected(index, `"=" after the attribute ${quote(name.raw)}`);
      index = cursor.skipSpaces(index + 1);
      const quoteMark = codes.getUint8(index);
      if (quoteMark !== DOUBLE_QUOTE && quoteMark !== APOSTROPHE)
        cursor.unexpected(index, `a quoted value for ${quote(name.raw)}`);
      const valueStart = ++index;
      while ((code = codes.getUint8(index)) !== quoteMark) {
        const isSpecial = code < SPACE || code === AMPERSAND || code === LESS_THAN || code === MAYBE_ILLEGAL;
        if (isSpecial) {
          if (code === LESS_THAN || code === END)
            cursor.unexpected(index, `the closing quote of ${quote(name.raw)}`);
          this.hasSpecialValue = true;
        }
        index++;
      }
      const value = cursor.slice(valueStart, index);
      index++;
      this.add(name, value, start, index);
    }
  }

  private add(name: CachedName, value: string, start: number, end: number): void {
    const { tag, cursor } = this;
    if (tag.attributeCount >= this.maxAttributes) {
      cursor.fail(
        cursor.token,
        `an element has more than ${this.maxAttributes} attributes (limits.attributes)`,
        'limit',
      );
    }
    if (name.isDeclaration) this.hasDeclaration = true;
    this.names[tag.attributeCount] = name;
    const attribute = tag.add(name.prefix, name.local, '', value);
    attribute.start = start < 0 ? NOT_IN_SOURCE : cursor.offsetOf(start);
    attribute.end = start < 0 ? NOT_IN_SOURCE : cursor.offsetOf(end);
  }

  private resolveAttributes(element: CachedName): void {
    const { tag, names } = this;
    if (this.hasSpecialValue) this.normalizeValues();
    const list = this.attributeLists?.get(element.raw);
    if (list !== undefined) this.applyAttributeList(list);
    if (this.hasDeclaration) this.takeDeclarations();
    const { attributes, attributeCount } = tag;
    const seen = attributeCount > FEW_ATTRIBUTES ? new Set<string>() : undefined;
    // Indexed, since this runs for every tag and the arrays hold stale entries past the count.
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i]!;
      if (attribute.prefix !== '') attribute.namespace = this.namespaceOf(names[i]!);
      const { local, namespace } = attribute;
      if (seen === undefined) {
        for (let j = 0; j < i; j++) {
          const earlier = attributes[j]!;
          if (earlier.local === local && earlier.namespace === namespace) this.failTwice(attribute);
        }
      } else if (seen.add(expandedName(namespace, local)).size <= i) this.failTwice(attribute);
    }
  }

  private failAt({ start }: Attribute, message: string, code?: string): never {
    this.cursor.fail(start < 0 ? this.cursor.token : start - this.cursor.base, message, code);
  }

  private failTwice(attribute: Attribute): never {
    this.failAt(
      attribute,
      `the attribute ${quote(qualifiedName(attribute.prefix, attribute.local))} appears twice`,
    );
  }

  private normalizeValues(): void {
    const { tag, cursor } = this;
    const { token, outer, base } = cursor;
    for (const attribute of tag.attributes.slice(0, tag.attributeCount)) {
      if (outer === undefined) {
        cursor.token = attribute.start - base;
        cursor.characters(cursor.token, attribute.end - base);
        attribute.value = normalizeLineEnds(attribute.value);
      }
      attribute.value = this.entities.attributeValue(attribute.value);
    }
    cursor.token = token;
  }

  private applyAttributeList({ defaults, isTokenized }: AttributeList): void {
    const { tag, names } = this;
    const given = new Set(names.slice(0, tag.attributeCount).map((name) => name.raw));
    for (const [name, value] of defaults) {
      if (given.has(name.raw)) continue;
      this.entities.charge(name.raw.length + value.length);
      this.add(name, value, NOT_IN_SOURCE, NOT_IN_SOURCE);
    }
    for (const attribute of tag.attributes.slice(0, tag.attributeCount)) {
      if (isTokenized.get(qualifiedName(attribute.prefix, attribute.local)))
        attribute.value = collapseSpaces(attribute.value);
    }
  }

  /** Moves the namespace declarations out of the attributes, and into scope. */
  private takeDeclarations(): void {
    const { tag, names } = this;
    const { attributes } = tag;
    const declarations = new Map<string, string>();
    let kept = 0;
    for (let i = 0; i < tag.attributeCount; i++) {
      const attribute = attributes[i]!;
      const name = names[i]!;
      if (name.isDeclaration) this.declarePrefix(attribute, name, declarations);
      else {
        // A swap, because the records are reused and each must stay in the array once.
        attributes[i] = attributes[kept]!;
        attributes[kept] = attribute;
        names[kept++] = name;
      }
    }
    tag.attributeCount = kept;
    tag.declarations = [...declarations];
  }

  private declarePrefix(attribute: Attribute, name: CachedName, declarations: Map<string, string>): void {
    const prefix = attribute.prefix === '' ? '' : attribute.local;
    if (name.declared !== attribute.value) name.declared = intern(attribute.value);
    const namespace = name.declared;
    const fault = declarationFault(prefix, namespace, this.entities.isXml11);
    if (fault !== undefined) this.failAt(attribute, fault);
    if (namespace.length > this.maxNamespace) {
      const message = `a namespace has more than ${this.maxNamespace} characters (limits.namespaceLength)`;
      this.failAt(attribute, message, 'limit');
    }
    if (declarations.has(prefix)) this.failTwice(attribute);
    declarations.set(prefix, namespace);
    this.scope.declare(this.cursor.depth, prefix, namespace);
  }

  private namespaceOf(name: CachedName): string {
    const { scope, cursor } = this;
    return (
      scope.namespaceOf(name) ??
      cursor.fail(
        cursor.token,
        `the prefix of ${quote(name.raw)} is not declared. Add xmlns:${name.prefix}="…"${pluginHint('repairSyntax')}`,
      )
    );
  }
}
