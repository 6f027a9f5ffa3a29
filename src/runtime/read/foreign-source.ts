import type { Validator } from '../validate/validator.js';
import { quote } from '../base/wording.js';
import { describeCharacterAt, findIllegalCharacter, isWhitespace } from '../xml/characters.js';
import { readDoctype } from '../xml/doctype.js';
import { Entities } from '../xml/entities.js';
import { StartTag, type Position, type XmlHandler, type XmlOrigin } from '../xml/events.js';
import { nameOf, type CachedName } from '../xml/name-cache.js';
import { expandedName } from '../xml/names.js';
import { declarationFault, NamespaceScope } from '../xml/namespace-scope.js';

/** An element or an attribute as another parser gives it. */
export interface ForeignName {
  /** With its prefix. */
  readonly name: string;
  /** Where the source knows it. It outranks the declarations, which a DOM built in code may lack. */
  readonly namespace?: string | undefined;
  readonly position?: Position | undefined;
}

/** Namespace declarations are attributes too. */
export interface ForeignAttribute extends ForeignName {
  readonly value: string;
}

/** Takes the scanner's place where another parser has read the text: resolves names, and applies the limits. */
export class ForeignSource implements XmlOrigin {
  readonly scope = new NamespaceScope();
  readonly entities: Entities;
  private readonly handler: XmlHandler;
  private readonly validator: Validator;
  private readonly tag = new StartTag();
  private readonly positions: (Position | undefined)[] = [];
  private attributePositions: (Position | undefined)[] = [];
  private declarations: Map<string, string> | undefined = undefined;
  private hasRoot = false;

  constructor(handler: XmlHandler, validator: Validator) {
    this.handler = handler;
    this.validator = validator;
    this.entities = new Entities(validator.limits.entityExpansion, (message, code) =>
      this.fail(message, code),
    );
    this.entities.isKnownElsewhere = () => true;
  }

  get depth(): number {
    return this.positions.length;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  isEntity(name: string): boolean {
    return this.entities.declared.get(name)?.unparsed !== undefined;
  }

  elementPosition(depth: number): Position | undefined {
    return this.positions[depth];
  }

  attributePosition(index: number): Position | undefined {
    return this.attributePositions[index] ?? this.positions.at(-1);
  }

  fail(message: string, code = 'syntax', position = this.positions.at(-1)): never {
    return this.validator.stop(code, message, { path: this.validator.frame.path, ...position });
  }

  /** Checks a whole DOCTYPE, and notes its unparsed entities. */
  doctype(declaration: string): void {
    readDoctype(declaration, this.entities);
  }

  /** For a text or a value whose parser may not have checked it. */
  checkCharacters(text: string): void {
    const index = findIllegalCharacter(text);
    if (index >= 0) this.fail(`XML cannot hold the character ${describeCharacterAt(text, index)}`);
  }

  /** Binds a prefix on the element that is starting. */
  private declarePrefix(prefix: string, namespace: string): void {
    const fault = declarationFault(prefix, namespace, true);
    if (fault !== undefined) this.fail(fault);
    (this.declarations ??= new Map()).set(prefix, namespace);
    this.scope.declare(this.depth - 1, prefix, namespace);
  }

  /** Of two declarations of one prefix, the later counts. */
  startElement(element: ForeignName, attributes: readonly ForeignAttribute[]): void {
    const { tag } = this;
    const { limits } = this.validator;
    this.positions.push(element.position);
    if (this.depth === 1 && this.hasRoot)
      this.fail(`a second root element follows the first: <${element.name}>`);
    if (this.depth > limits.depth)
      this.fail(`elements nest more than ${limits.depth} deep (limits.depth)`, 'limit');
    if (attributes.length > limits.attributes)
      this.fail(`an element has more than ${limits.attributes} attributes (limits.attributes)`, 'limit');
    this.hasRoot = true;
    this.declarations = undefined;
    const named = attributes.map((given) => ({ given, name: this.split(given) }));
    for (const { given, name } of named) {
      // `xmlns` alone declares the empty prefix.
      if (name.isDeclaration) this.declarePrefix(name.prefix === '' ? '' : name.local, given.value);
    }

    const name = this.split(element);
    tag.prefix = name.prefix;
    tag.local = name.local;
    tag.namespace = this.namespaceOf(name, element);
    tag.attributeCount = 0;
    this.attributePositions = [];
    const seen = named.length > 1 ? new Set<string>() : undefined;
    for (const { given, name } of named) {
      if (name.isDeclaration) continue;
      const namespace = name.prefix === '' ? (given.namespace ?? '') : this.namespaceOf(name, given);
      if (seen && seen.add(expandedName(namespace, name.local)).size === tag.attributeCount)
        this.fail(`the attribute ${quote(name.raw)} appears twice`);
      tag.add(name.prefix, name.local, namespace, given.value);
      this.attributePositions.push(given.position);
    }
    tag.declarations = this.declared;
    this.handler.startElement(tag);
  }

  text(text: string): void {
    if (this.depth > 0) {
      if (text !== '') this.handler.text(text);
    } else if (!isWhitespace(text.replace(/^\uFEFF/, '')))
      this.fail(`there is text outside the root element: ${quote(text.trim())}`);
  }

  endElement(): void {
    if (this.depth === 0) this.fail('an end tag has no start tag');
    this.handler.endElement();
    this.positions.pop();
    this.scope.leave(this.depth);
  }

  end(): void {
    if (this.depth > 0) this.fail(`the document ends inside ${quote(this.validator.frame.local)}`);
    if (!this.hasRoot) this.fail('there is no root element');
  }

  private get declared(): StartTag['declarations'] {
    return this.declarations && [...this.declarations];
  }

  private split({ name }: ForeignName): CachedName {
    return nameOf(name) ?? this.fail(`${quote(name)} is not a valid name`);
  }

  private namespaceOf({ prefix, raw }: CachedName, { namespace }: ForeignName): string {
    const bound = this.scope.resolve(prefix);
    if (namespace !== undefined && namespace !== bound) this.declarePrefix(prefix, namespace);
    return (
      namespace ?? bound ?? this.fail(`the prefix of ${quote(raw)} is not declared. Add xmlns:${prefix}="…"`)
    );
  }
}
