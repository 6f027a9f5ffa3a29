import { pluginHint, quote } from '../base/wording.js';
import { appendText, findIllegalCharacter, replaceEach } from './characters.js';
import { isNcName } from './names.js';

type Fail = (message: string, code?: string) => never;

/** What a value of the type ENTITY names. */
export interface UnparsedEntity {
  systemId: string;
  publicId?: string;
  notation: string;
}

export interface Entity {
  /** Absent for an external entity. */
  readonly text?: string;
  readonly unparsed?: UnparsedEntity;
}

const PREDEFINED = /* @__PURE__ */ new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['apos', "'"],
  ['quot', '"'],
]);
const MAX_NESTING = 100;
const SPACE = 0x20;
const LAST_CODE_POINT = 0x10ffff;

/** The declared entities of one document, and the bound on what they may add to it. */
export class Entities {
  /** A parameter entity's key starts with `%`. */
  readonly declared = new Map<string, Entity>();
  hasExternalDtd = false;
  isXml11 = false;
  /** Set by a plugin: the text for a reference that would otherwise be a fault. */
  repairReference: ((name: string) => string | undefined) | undefined = undefined;
  /** The entities that are being expanded, outermost first. */
  private readonly open: string[] = [];
  private readonly limit: number;
  readonly fail: Fail;
  /** Where another parser reads the document: whether it may know an entity whose text is not declared here. */
  isKnownElsewhere: ((name: string) => boolean) | undefined = undefined;
  private added = 0;

  constructor(limit: number, fail: Fail) {
    this.limit = limit;
    this.fail = fail;
  }

  /** What stands between the `&` at this index and its `;`. */
  referenceAt(text: string, index: number): string {
    const end = text.indexOf(';', index);
    const name = end < 0 ? '' : text.slice(index + 1, end);
    if (PREDEFINED.has(name) || /^#(\d+|x[\da-fA-F]+)$/.test(name) || isNcName(name)) return name;
    return this.fail(
      `the "&" in ${quote(text.slice(index, index + 20))} starts no reference. Write it as &amp;`,
    );
  }

  /** The character of a character reference or a predefined entity. */
  character(name: string): string | undefined {
    if (name[0] !== '#') return PREDEFINED.get(name) ?? this.repairReference?.(name);
    // `Number` reads "0x41" and "065" as the references mean them.
    const code = Number(`0${name.slice(1)}`);
    const character = String.fromCodePoint(code > LAST_CODE_POINT ? 0 : code);
    const isXml11Control = this.isXml11 && code > 0 && code < SPACE;
    if (findIllegalCharacter(character) < 0 || isXml11Control) return character;
    return (
      this.repairReference?.(name) ??
      this.fail(`${quote(`&${name};`)} is not a character that XML can hold${pluginHint('repairSyntax')}`)
    );
  }

  /** Counts characters that the DTD adds to the document. */
  charge(length: number): void {
    this.added += length;
    if (this.added > this.limit) {
      this.fail(`the DTD adds more than ${this.limit} characters (limits.entityExpansion)`, 'limit');
    }
  }

  /** Hands an entity's replacement text to `use`. */
  expand<T>(name: string, use: (text: string) => T): T {
    const entity = this.declared.get(name);
    if (entity?.text === undefined && this.isKnownElsewhere?.(name)) return use('');
    if (entity?.text === undefined) {
      const hint = this.hasExternalDtd ? ' in the document, and an external DTD is never read' : '';
      const advice = 'Write its character or a reference such as &#160;, or declare it in the DOCTYPE';
      const problem = entity
        ? 'external, and is never read'
        : `not declared${hint}. ${advice}${pluginHint('repairSyntax')}`;
      this.fail(`the entity ${quote(name)} is ${problem}`);
    }
    if (this.open.includes(name)) this.fail(`the entity ${quote(name)} refers to itself`);
    if (this.open.push(name) > MAX_NESTING) this.fail(`entities nest more than ${MAX_NESTING} deep`, 'limit');
    this.charge(entity.text.length);
    const result = use(entity.text);
    this.open.pop();
    return result;
  }

  /** XML 1.0, 3.3.3, for a text whose line ends are normalized. */
  attributeValue(raw: string): string {
    const text = replaceEach(raw, /[\t\n\r]/g, ' ');
    if (text.includes('<')) this.fail('an attribute value cannot hold "<". Write it as &lt;');
    return this.replaceReferences(
      text,
      (name) => this.character(name) ?? this.expand(name, (inner) => this.attributeValue(inner)),
    );
  }

  replaceReferences(text: string, replace: (name: string) => string): string {
    let value = '';
    let from = 0;
    for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', from)) {
      const name = this.referenceAt(text, at);
      value = appendText(value, text.slice(from, at) + replace(name));
      from = at + name.length + 2;
    }
    return value + text.slice(from);
  }
}
