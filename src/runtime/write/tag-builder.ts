// From one child's value to its start tag and its simple text.
import type { Datatype, WriteContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import { Fault, isFault } from '../base/fault.js';
import { findType } from '../meta/derivation.js';
import type { TypeRules } from '../meta/type-rules.js';
import type { Constraint } from '../meta/value-constraint.js';
import type { XmlDetails } from '../binding/details.js';
import type { Validator } from '../validate/validator.js';
import { quote } from '../base/wording.js';
import { findIllegalCharacter } from '../xml/characters.js';
import { StartTag } from '../xml/events.js';
import { isNcName, isWritableName, splitExpandedName } from '../xml/names.js';
import { declarationFault } from '../xml/scope.js';
import { AttributeWriter } from './attribute-writer.js';
import { wrongKind } from '../binding/children.js';
import type { Prefixes } from './prefixes.js';
import { notedText, spell } from '../binding/spelling.js';
import type { Subject } from './subject.js';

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
  private readonly attributes: AttributeWriter;
  private usesDefaultNamespace = false;

  constructor(validator: Validator, prefixes: Prefixes) {
    this.validator = validator;
    this.prefixes = prefixes;
    this.attributes = new AttributeWriter(this.tag, prefixes, this);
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
    const { tag, attributes } = this;
    const { element, shape, object, value, details } = subject;
    const isNil = value === null || object?.$nil === true;
    const wild = shape.anyAttributeField === undefined ? undefined : object?.[shape.anyAttributeField];
    tag.attributeCount = 0;
    this.text = undefined;
    if (object !== undefined && shape.attributesByField.size > 0)
      attributes.addFields(object, shape, details);
    if (isNil) attributes.setInstanceAttribute('nil', 'true');
    if (this.added !== undefined) attributes.addRecord(this.added, true);
    if (wild !== undefined) attributes.addRecord(wild, false);
    const countWithoutDetails = tag.attributeCount;
    if (details?.attributes !== undefined) attributes.addRecord(details.attributes, true);

    const declared = element?.alternatives ? this.validator.typeFor(element, tag) : (element?.type ?? shape);
    const hasOwnType = object !== undefined && shape.owner !== undefined && !shape.isAnyType;
    let typeName = hasOwnType ? this.nameOfClassType(subject, declared) : details?.type;
    if (shape.held !== undefined && value !== null && (value !== undefined || !isNil)) {
      const named =
        hasOwnType || !typeName
          ? undefined
          : findType(declared, ...splitExpandedName(typeName), this.validator.settings);
      const usual = (hasOwnType ? shape : declared).datatype ?? shape.held;
      const actual = named?.datatype ?? usual;
      const constraint = element?.constraint;
      this.text = details && notedText(value, shape.held, actual, details, this, constraint);
      if (this.text === undefined) {
        // Details of a value that has changed may be those of another item, or of a type that it has left.
        const isStale =
          details?.text !== undefined &&
          (subject.isInList || (named !== undefined && !this.fitsType(value, shape.held, actual)));
        if (isStale) {
          tag.attributeCount = countWithoutDetails;
          typeName = undefined;
        }
        this.spellContent(
          value,
          shape.held,
          isStale ? usual : actual,
          constraint,
          isStale ? undefined : details,
        );
      }
    }
    if (typeName !== undefined) attributes.addType(typeName);
  }

  /** The `xsi:type` for an object whose class gives its type, if it needs or had one. */
  private nameOfClassType({ shape, object, details }: Subject, declared: TypeRules): string | undefined {
    if (shape === declared)
      return details?.type !== undefined && details.type === shape.expandedName ? details.type : undefined;
    if (shape.isAnonymous || !shape.derivesFrom(declared))
      this.tag.fault = wrongKind(`an instance of ${declared.owner?.name ?? 'AnyType'}`, object);
    return shape.expandedName;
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
}
