// From one child's value to its start tag and its simple text.
import type { Datatype, WriteContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import { Fault, isFault } from '../fault.js';
import { findType } from '../meta/derivation.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { TypeRules } from '../meta/type-rules.js';
import type { Constraint } from '../meta/value-constraint.js';
import { detailsOfValue, isTextRecord, type Fields, type XmlDetails } from '../objects/details.js';
import type { Named } from '../validate/messages.js';
import type { Validator } from '../validate/validator.js';
import { quote } from '../wording.js';
import { findIllegalCharacter } from '../xml/characters.js';
import { StartTag } from '../xml/events.js';
import { expandedName, isNcName, splitExpandedName, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import { declarationFault } from '../xml/scope.js';
import { wrongKind } from './children.js';
import type { Prefixes } from './prefixes.js';
import { spell, spells } from './spelling.js';

/** An element to write. The writer fills one record again for each. */
export class Subject {
  name: Named = { namespace: '', local: '' };
  /** Absent for an `XmlElement`. */
  element: ElementRules | undefined = undefined;
  /** The type that gives the fields, or the plain value its kind. */
  shape!: TypeRules;
  /** Absent for a plain value and for `null`. */
  object: Fields | undefined = undefined;
  /** Its simple value, or `null`. */
  value: unknown = undefined;
  details: XmlDetails | undefined = undefined;
  isInList = false;
}

export function isWritableName({ namespace, local }: Named): boolean {
  return isNcName(local) && namespace !== XMLNS_NAMESPACE && findIllegalCharacter(namespace) < 0;
}

export class TagBuilder implements WriteContext {
  readonly tag = new StartTag();
  /** The element's simple content, if it has any. */
  text: string | undefined = undefined;
  /** Attributes by expanded name that the caller adds to the next tag. */
  added: Record<string, string> | undefined = undefined;
  readonly xsdVersion: WriteContext['xsdVersion'];
  readonly maxDigits: number;
  private readonly validator: Validator;
  private readonly prefixes: Prefixes;
  private usesDefaultNamespace = false;

  constructor(validator: Validator, prefixes: Prefixes) {
    this.validator = validator;
    this.prefixes = prefixes;
    this.xsdVersion = validator.xsdVersion;
    this.maxDigits = validator.maxDigits;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.prefixes.resolve(prefix);
  }

  isEntity(name: string): boolean {
    return this.validator.isEntity(name);
  }

  isNotation(name: string): boolean {
    return this.validator.isNotation(name);
  }

  prefixFor(name: QName): string {
    if (!isWritableName(name))
      this.tag.fault = new Fault('syntax', `${quote(String(name))} is not a name that XML can hold`);
    const prefix = this.prefixes.forName(name.namespace, name.prefix);
    if (prefix === '' && name.namespace !== '') this.usesDefaultNamespace = true;
    return prefix;
  }

  /** Sets `tag.fault` if the value cannot be written. */
  build(subject: Subject, parentPrefix: string | undefined): void {
    const { tag, prefixes } = this;
    const { name, details } = subject;
    tag.local = name.local;
    tag.namespace = name.namespace;
    if (details?.namespaces !== undefined) this.declare(details.namespaces);
    if (name.namespace === '') prefixes.declare('', '');
    this.usesDefaultNamespace = false;
    this.fill(subject);
    // A QName in no namespace has taken the default namespace away from an earlier one.
    if (this.usesDefaultNamespace && prefixes.resolve('') === '') this.fill(subject);
    const isInherited =
      parentPrefix !== undefined && prefixes.declarations === undefined && details === undefined;
    tag.prefix = isInherited
      ? parentPrefix
      : prefixes.forName(
          name.namespace,
          details?.prefix ?? (name instanceof QName ? name.prefix : undefined),
        );
    this.added = undefined;
  }

  declare(namespaces: Readonly<Record<string, string>>): void {
    for (const [prefix, namespace] of Object.entries(namespaces)) {
      if (
        declarationFault(prefix, namespace, true) ||
        (prefix !== '' && !isNcName(prefix)) ||
        findIllegalCharacter(namespace) >= 0
      ) {
        this.tag.fault = new Fault(
          'syntax',
          `the prefix ${quote(prefix)} cannot be bound to ${quote(namespace)}`,
        );
      } else if (prefix === '' || namespace !== '') this.prefixes.declare(prefix, namespace);
    }
  }

  private fill(subject: Subject): void {
    const { tag } = this;
    const { element, shape, object, value } = subject;
    let { details } = subject;
    tag.attributeCount = 0;
    this.text = undefined;
    if (object !== undefined && shape.attributesByField.size > 0) this.addFields(object, shape, details);
    const isNil = value === null || object?.$nil === true;
    if (isNil) this.setInstanceAttribute('nil', 'true');
    const wild = shape.anyAttributeField === undefined ? undefined : object?.[shape.anyAttributeField];
    if (this.added !== undefined) this.addRecord(this.added, true);
    if (wild !== undefined) this.addRecord(wild, false);
    const before = tag.attributeCount;
    if (details?.attributes !== undefined) this.addRecord(details.attributes, true);

    const declared =
      element === undefined
        ? shape
        : element.alternatives
          ? this.validator.typeFor(element, tag)
          : element.type;
    let actual = declared;
    let typeName = details?.type;
    if (object !== undefined && shape.owner !== undefined && !shape.isAnyType) {
      actual = shape;
      if (shape !== declared && (shape.isAnonymous || !shape.derivesFrom(declared))) {
        tag.fault = wrongKind(`an instance of ${declared.owner?.name ?? 'AnyType'}`, object);
      }
      if (shape !== declared || typeName !== undefined)
        typeName = shape !== declared || typeName === shape.expandedName ? shape.expandedName : undefined;
    } else if (typeName !== undefined) {
      actual = findType(declared, ...splitExpandedName(typeName), this.validator.settings) ?? declared;
    }

    if (shape.held !== undefined && value !== null && (value !== undefined || !isNil)) {
      const datatype = actual.datatype ?? shape.held;
      const constraint = element?.constraint;
      this.text = details && this.noted(value, shape.held, datatype, details, constraint);
      if (this.text === undefined) {
        // Details of a value that has changed may be those of another item, or of a type that it has left.
        const isStale =
          details?.text !== undefined &&
          actual !== shape &&
          (subject.isInList || !this.fitsType(value, shape.held, datatype));
        if (isStale || (subject.isInList && details?.text !== undefined)) {
          tag.attributeCount = before;
          typeName = details = undefined;
        }
        this.spellContent(
          value,
          shape.held,
          details ? datatype : object ? datatype : (declared.datatype ?? datatype),
          constraint,
          details,
        );
      }
    }
    if (typeName !== undefined) this.addType(typeName);
  }

  private fitsType(value: unknown, held: Datatype, actual: Datatype): boolean {
    const text = spell(value, held, actual, this);
    return !isFault(text) && !actual.check(text, this);
  }

  private spellContent(
    value: unknown,
    held: Datatype,
    actual: Datatype,
    constraint: Constraint | undefined,
    details?: XmlDetails,
  ): void {
    const text = value === undefined && details?.extra ? '' : spell(value, held, actual, this);
    if (isFault(text)) this.tag.fault = text;
    else if (text === '' && constraint?.text && !details?.extra) {
      this.tag.fault = new Fault(
        'cvc-elt.5.1',
        `an empty value would be read back as ${quote(constraint.text)}, which the schema gives an empty element`,
      );
    } else this.text = text;
  }

  /** The text that reading noted, if it still stands for the value. */
  private noted(
    value: unknown,
    held: Datatype,
    actual: Datatype,
    { text, unread }: XmlDetails,
    constraint?: Constraint,
  ): string | undefined {
    if (value === undefined || text === undefined) return value === undefined ? unread : undefined;
    const isDefault = text === '' && constraint !== undefined;
    const context = isDefault ? constraint.context(this.xsdVersion) : this;
    return spells(isDefault ? constraint.text : text, value, held, actual, context) ? text : undefined;
  }

  private addFields(object: Fields, { attributesByField }: TypeRules, details: XmlDetails | undefined): void {
    for (const field in object) {
      const use = attributesByField.get(field);
      const value = use && object[field];
      if (value === undefined) continue;
      const note = detailsOfValue(details, field);
      const text =
        (note && this.noted(value, use!.held, use!.datatype, note)) ??
        spell(value, use!.held, use!.datatype, this);
      this.add(use!.namespace, use!.local, text);
    }
    for (const [field, { unread }] of details?.values ? Object.entries(details.values) : []) {
      const use = attributesByField.get(field);
      const isSet = Object.hasOwn(object, field) && object[field] !== undefined;
      if (use && unread !== undefined && !isSet) this.add(use.namespace, use.local, unread);
    }
  }

  /** One that is there already stays. That is a fault unless the record `yields`. */
  private addRecord(record: unknown, yields: boolean): void {
    const { tag } = this;
    if (!isTextRecord(record))
      return void (tag.fault = wrongKind('attributes as an object of strings', record));
    let present: Set<string> | undefined;
    for (const [key, text] of Object.entries(record)) {
      present ??= new Set(
        tag.attributes
          .slice(0, tag.attributeCount)
          .map(({ namespace, local }) => expandedName(namespace, local)),
      );
      const [namespace, local] = splitExpandedName(key);
      const name = expandedName(namespace, local);
      if (!isWritableName({ namespace, local }) || name === 'xmlns') {
        tag.fault = new Fault(
          'syntax',
          `${quote(key)} is not an attribute's name. Write it as "local" or "{namespace}local"`,
        );
      } else if (!present.has(name)) this.add(namespace, local, text);
      else if (!yields && namespace !== XSI_NAMESPACE)
        tag.fault = new Fault('syntax', `the attribute ${quote(key)} is given twice`);
      present.add(name);
    }
  }

  /** It goes first, and replaces one that lenient reading kept. */
  private addType(typeName: string): void {
    const { tag } = this;
    const name = new QName(...splitExpandedName(typeName));
    const prefix = this.prefixFor(name);
    const text = prefix === '' ? name.local : `${prefix}:${name.local}`;
    if (this.setInstanceAttribute('type', text) && tag.attributeCount > 1)
      tag.attributes.unshift(tag.attributes.splice(tag.attributeCount - 1, 1)[0]!);
  }

  /** A type may declare such an attribute as a field. Tells whether it was new. */
  private setInstanceAttribute(local: string, text: string): boolean {
    const { tag } = this;
    for (let i = 0; i < tag.attributeCount; i++) {
      const attribute = tag.attributes[i]!;
      if (attribute.local !== local || attribute.namespace !== XSI_NAMESPACE) continue;
      attribute.value = text;
      return false;
    }
    this.add(XSI_NAMESPACE, local, text);
    return true;
  }

  private add(namespace: string, local: string, text: string | Fault): void {
    const prefix = namespace === '' ? '' : this.prefixes.forAttribute(namespace);
    if (typeof text === 'string') this.tag.add(prefix, local, namespace, text);
    else this.tag.add(prefix, local, namespace, '').fault = text;
  }
}
