// Compares each element that reaches the validator with the text that it came from, and notes the differences as edits.
import { quote } from '../../base/wording.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Extension, ValidatedValue } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Validator } from '../../validate/validator.js';
import { byteOrderMarkLength, tokensOf } from '../../xml/characters.js';
import { qualifiedName, type StartTag } from '../../xml/events.js';
import { splitPrefix, XSI_NAMESPACE } from '../../xml/names.js';
import { NamespaceScope } from '../../xml/namespace-scope.js';
import type { Scanner } from '../../xml/scanner.js';
import { attributesOf } from '../../xml/start-tag.js';
import { patchTag } from '../preserve/patch-tag.js';
import { escapeAccepted, marginOf } from '../preserve/tree.js';
import { declarationName, type SourceElement, type SourceListener } from './source-tracker.js';

/** Without a text it removes an element, with the line that it had to itself. */
interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string | undefined;
}

/** How an element that has reached the validator is to be spelt. */
interface Spelling {
  readonly name: string;
  readonly startTag: string;
  /** Present if its value has changed. */
  content?: string;
}

export class SourceEditor implements Extension, SourceListener {
  readonly elements: SourceElement[] = [];
  private readonly spellings = new Map<SourceElement, Spelling>();
  private readonly edits: Edit[] = [];
  /** The prefixes in the edited text. */
  private readonly scope = new NamespaceScope();
  private readonly validator: () => Validator<Scanner>;

  constructor(validator: () => Validator<Scanner>) {
    this.validator = validator;
  }

  open({ depth }: ValidationFrame, tag: StartTag): void {
    const element = tag.value as SourceElement; // The tracker has put it there.
    const wanted = new Map<string, string>();
    for (const [prefix, namespace] of this.declarationsFor(tag, depth)) {
      wanted.set(declarationName(prefix), namespace);
      this.scope.declare(depth, prefix, namespace);
    }
    for (const { prefix, local, namespace, value } of attributesOf(tag))
      wanted.set(namespace === '' ? local : qualifiedName(prefix, local), value);

    const changes = new Map<string, string | undefined>();
    for (const name of [...element.attributes.keys(), ...wanted.keys()])
      if (wanted.get(name) !== element.attributes.get(name)) changes.set(name, wanted.get(name));
    const name = qualifiedName(tag.prefix, tag.local);
    let startTag = `<${name}${element.startTag.slice(`<${element.name}`.length)}`;
    if (changes.size > 0) startTag = patchTag(startTag, changes, '', this.validator().source.isXml11);
    this.spellings.set(element, { name, startTag });
  }

  attribute(_: ValidationFrame, { namespace, local }: ExpandedName, value: ValidatedValue): void {
    const isTypeName = namespace === XSI_NAMESPACE && local === 'type';
    if (isTypeName || value.datatype?.contextual) this.checkNames(value);
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    if (value?.datatype?.contextual) this.checkNames(value);
    const element = this.elements.at(-1);
    const spelling = element && this.spellings.get(element);
    if (spelling && value && frame.text !== element.texts.join(''))
      spelling.content = escapeAccepted(frame.text, false, this.validator().source.isXml11);
    this.scope.leave(frame.depth);
  }

  ended(element: SourceElement): void {
    const { start, contentEnd, end } = element;
    const spelling = this.spellings.get(element);
    this.spellings.delete(element);
    if (spelling === undefined) return this.edit(element, start, end, undefined);
    const { name, startTag, content } = spelling;
    const isEmptyTag = contentEnd === end;
    if (content !== undefined) {
      const opening = isEmptyTag ? `${startTag.slice(0, -'/>'.length)}>` : startTag;
      return this.edit(element, start, end, `${opening}${content}</${name}>`);
    }
    if (startTag !== element.startTag) this.edit(element, start, start + element.startTag.length, startTag);
    if (name !== element.name && !isEmptyTag) this.edit(element, contentEnd, end, `</${name}>`);
  }

  /** `source` is the text that was scanned. */
  applyTo(source: string): string {
    const shift = byteOrderMarkLength(source);
    const parts: string[] = [];
    let copied = 0;
    for (const { from, to, text } of this.edits.sort((a, b) => a.from - b.from)) {
      const before = source.slice(copied, from + shift);
      const isOwnLine = text === undefined && /[\r\n]/.test(source.charAt(to + shift));
      const margin = isOwnLine ? marginOf(before.slice(before.trimEnd().length)) : '';
      parts.push(before.slice(0, before.length - margin.length), text ?? '');
      copied = to + shift;
    }
    return parts.join('') + source.slice(copied);
  }

  /** What the tag has to declare, so that its names mean in the text what they mean to the validator. */
  private declarationsFor(tag: StartTag, depth: number): Map<string, string> {
    const validator = this.validator();
    const declarations = new Map(tag.declarations);
    const bind = (prefix: string, namespace: string): void => {
      if ((declarations.get(prefix) ?? this.scope.resolve(prefix)) !== namespace)
        declarations.set(prefix, namespace);
    };
    // The prefixes that `repairSyntax` supplies are in force before the root.
    for (const prefix of depth === 0 ? validator.source.scope.bindings.keys() : []) {
      const namespace = prefix && validator.resolvePrefix(prefix);
      if (namespace && validator.source.cursor.text.includes(`${prefix}:`)) bind(prefix, namespace);
    }
    for (const { prefix, namespace } of attributesOf(tag)) if (namespace !== '') bind(prefix, namespace);
    bind(tag.prefix, tag.namespace);
    return declarations;
  }

  /** Names in a value are not edited, so each must mean the same in the edited text. */
  private checkNames({ text, context }: ValidatedValue): void {
    const validator = this.validator();
    // A default has the schema's prefixes.
    if (context !== validator) return;
    for (const name of tokensOf(text)) {
      const [prefix] = splitPrefix(name);
      if (this.scope.resolve(prefix) !== validator.resolvePrefix(prefix))
        this.refuse(`the name ${quote(name)} would change its meaning`);
    }
  }

  private edit({ isInEntity }: SourceElement, from: number, to: number, text: string | undefined): void {
    if (isInEntity) this.refuse('a plugin changes an element that comes from an entity');
    this.edits.push({ from, to, text });
  }

  private refuse(cause: string): never {
    return this.validator().stop(
      'preserve',
      `the text cannot be preserved: ${cause}. Read it without preserve`,
    );
  }
}
