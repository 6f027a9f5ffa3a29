// From one child's value to its start tag and its simple text.
import { Fault, isFault, wrongKind } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { keptAttributes } from '../binding/nil.js';
import { notedText, spell } from '../binding/spelling.js';
import type { Datatype, WriteContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import { derivationSteps, findType } from '../meta/derivation.js';
import type { TypeInfo } from '../meta/type-info.js';
import { selectedType } from '../validate/governing-type.js';
import type { Validator } from '../validate/validator.js';
import { findIllegalCharacter, replaceIllegalCharacters, SUBSTITUTES } from '../xml/characters.js';
import { escape } from '../xml/escape.js';
import { StartTag } from '../xml/events.js';
import { isNcName, isWritableName, splitExpandedName, XML_NAMESPACE } from '../xml/names.js';
import { declarationFault } from '../xml/namespace-scope.js';
import { AttributeWriter } from './attribute-writer.js';
import type { ElementToWrite } from './element-to-write.js';
import { wordsOf } from './mentions.js';
import type { WriteOptions } from './options.js';
import type { PrefixPolicy } from './prefix-chooser.js';

/** Attributes by expanded name. */
export type AttributeTexts = Readonly<Record<string, string>>;

export class TagBuilder implements WriteContext {
  readonly tag = new StartTag();
  /** The element's simple content, if it has any. */
  text: string | undefined = undefined;
  readonly xsdVersion: WriteContext['xsdVersion'];
  readonly maxDigits: number;
  private readonly validator: Validator;
  private readonly prefixes: PrefixPolicy;
  private readonly attributes: AttributeWriter;
  private readonly options: WriteOptions;
  /** What takes the place of a character that XML cannot hold. */
  private readonly substitute: string | undefined;
  private readonly isXml11: boolean;
  private usesDefaultNamespace = false;

  constructor(validator: Validator, prefixes: PrefixPolicy, options: WriteOptions = {}, isXml11 = false) {
    this.substitute = options.invalidCharacters ? SUBSTITUTES[options.invalidCharacters] : undefined;
    this.isXml11 = isXml11;
    this.options = options;
    this.validator = validator;
    this.prefixes = prefixes;
    this.attributes = new AttributeWriter(this.tag, prefixes, this);
    this.xsdVersion = validator.xsdVersion;
    this.maxDigits = validator.maxDigits;
  }

  /** The text after the option `invalidCharacters`. */
  clean(text: string): string {
    const { substitute } = this;
    const needsChange = substitute !== undefined && isFault(escape(text, false, this.isXml11));
    return needsChange ? replaceIllegalCharacters(text, substitute) : text;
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

  /**
   * Sets `tag.fault` if the element cannot be written. `parentPrefix` is given where the parent is in the same
   * namespace, and `added` are attributes that the caller asks for.
   */
  build(element: ElementToWrite, parentPrefix: string | undefined, added: AttributeTexts | undefined): void {
    const { tag, prefixes } = this;
    const { name, details } = element;
    tag.local = name.local;
    tag.namespace = name.namespace;
    if (details?.namespaces !== undefined) this.declarePrefixes(details.namespaces, element);
    const takesDefault = this.options.defaultNamespaces === true && this.isOpenToDefault(name.namespace);
    if (takesDefault || name.namespace === '') prefixes.declare('', name.namespace);
    this.usesDefaultNamespace = false;
    this.fill(element, added);
    // A QName in no namespace has taken the default namespace away from an earlier one.
    if (this.usesDefaultNamespace && prefixes.resolve('') === '') this.fill(element, added);
    if (takesDefault) tag.prefix = prefixes.forName(name.namespace, '');
    else if (parentPrefix !== undefined && prefixes.declarations === undefined && details === undefined) {
      tag.prefix = parentPrefix;
    } else {
      const preferred = details?.prefix ?? (name instanceof QName ? name.prefix : undefined);
      tag.prefix = prefixes.forName(name.namespace, preferred);
    }
  }

  private isOpenToDefault(namespace: string): boolean {
    return namespace !== XML_NAMESPACE && !Object.values(this.options.prefixes ?? {}).includes(namespace);
  }

  /** Whether the caller has other plans for the prefix or for the namespace of a declaration that was read. */
  private isOverruled(prefix: string, namespace: string): boolean {
    const { prefixes, defaultNamespaces } = this.options;
    if (prefixes && Object.hasOwn(prefixes, prefix)) return prefixes[prefix] !== namespace;
    if (prefixes && Object.values(prefixes).includes(namespace)) return true;
    if (!defaultNamespaces) return false;
    return (
      namespace === this.tag.namespace ||
      this.validator.settings.namespaces.some(({ uri }) => uri === namespace)
    );
  }

  private declarePrefixes(namespaces: Readonly<Record<string, string>>, element: ElementToWrite): void {
    let words: ReadonlySet<string> | undefined;
    for (const [prefix, namespace] of Object.entries(namespaces)) {
      if (this.isOverruled(prefix, namespace) && !(words ??= wordsOf(element)).has(prefix)) continue;
      if (this.declare(prefix, namespace)) continue;
      const message = `the prefix ${quote(prefix)} cannot be bound to ${quote(namespace)}`;
      this.tag.fault = new Fault('syntax', message);
    }
  }

  /** Declares what `$xml` asks for. False if XML does not allow that. */
  declare(prefix: string, namespace: string): boolean {
    const isWritable = (prefix === '' || isNcName(prefix)) && findIllegalCharacter(namespace) < 0;
    if (!isWritable || declarationFault(prefix, namespace, true)) return false;
    if (prefix === '' || namespace !== '') this.prefixes.declare(prefix, namespace);
    return true;
  }

  /** Makes the attributes and the text. */
  private fill(element: ElementToWrite, added: AttributeTexts | undefined): void {
    const { tag, attributes, validator } = this;
    const { declaration, shape, object, value, details } = element;
    const isNil = value === null || object?.$nil === true;
    const inWildcard = shape.anyAttributeField === undefined ? undefined : object?.[shape.anyAttributeField];
    tag.attributeCount = 0;
    this.text = undefined;
    if (object !== undefined && shape.attributesByField.size > 0)
      attributes.addFields(object, shape, details);
    if (object !== undefined && this.options.defaults) attributes.addDefaults(object, shape);
    if (isNil) attributes.setInstanceAttribute('nil', 'true');
    if (added !== undefined) attributes.addRecord(added, 'ignore');
    if (inWildcard !== undefined) attributes.addRecord(inWildcard, 'fault');
    const countWithoutDetails = tag.attributeCount;
    if (details?.attributes !== undefined)
      attributes.addRecord(keptAttributes(element, details, this), 'ignore');

    let declared = declaration?.type ?? shape;
    if (declaration?.alternatives) declared = selectedType(validator, validator.frame, declaration, tag);
    const classGivesType = object !== undefined && shape.objectClass !== undefined && !shape.isAnyType;
    let typeName = classGivesType ? this.xsiTypeOfClass(element, declared) : details?.type;
    const { fieldType } = shape;
    const hasValue = value !== null && (value !== undefined || !isNil);
    if (fieldType !== undefined && hasValue) {
      const usual = (classGivesType ? shape : declared).datatype ?? fieldType;
      if (details === undefined) this.spellContent(element, fieldType, usual, false);
      else {
        const named =
          classGivesType || !typeName
            ? undefined
            : findType(declared, ...splitExpandedName(typeName), validator.settings);
        // A tagged item may have got another name, or have moved to where its type cannot stand.
        const hasLeftType =
          element.isMovable && !(named && derivationSteps(named, declared, validator.settings));
        const detailsHold = this.spellWithDetails(element, fieldType, usual, hasLeftType ? undefined : named);
        if (!detailsHold && element.isPlainListItem) tag.attributeCount = countWithoutDetails;
        if (!detailsHold || hasLeftType) typeName = undefined;
      }
    }
    if (typeName !== undefined) attributes.addType(typeName);
  }

  /** The `xsi:type` for an object whose class gives its type, if it needs or had one. */
  private xsiTypeOfClass({ shape, object, details }: ElementToWrite, declared: TypeInfo): string | undefined {
    if (shape === declared)
      return details?.type !== undefined && details.type === shape.expandedName ? details.type : undefined;
    if (shape.isAnonymous || !shape.derivesFrom(declared))
      this.tag.fault = wrongKind(`an instance of ${declared.objectClass?.name ?? 'AnyType'}`, object);
    return shape.expandedName;
  }

  /** Spells the value as it was read, if it is still the same. False if the details no longer belong to it. */
  private spellWithDetails(
    element: ElementToWrite,
    fieldType: Datatype,
    usual: Datatype,
    named: TypeInfo | undefined,
  ): boolean {
    const { declaration, value, details = {} } = element;
    const actual = named?.datatype ?? usual;
    this.text = notedText(value, fieldType, actual, details, this, declaration?.constraint);
    if (this.text !== undefined) return true;
    // The value has changed. Its details may be those of another item, or of a type that it has left.
    const isStale =
      (details.text ?? details.unread) !== undefined &&
      (element.isPlainListItem || (named !== undefined && !this.fitsType(value, fieldType, actual)));
    this.spellContent(element, fieldType, isStale ? usual : actual, !isStale && details.extra !== undefined);
    return !isStale;
  }

  private fitsType(value: unknown, fieldType: Datatype, actual: Datatype): boolean {
    const text = spell(value, fieldType, actual, this);
    return !isFault(text) && !actual.check(text, this);
  }

  /** With `hasExtra`, lenient reading found other content in the element, which may stand in for a value. */
  private spellContent(
    { value, declaration }: ElementToWrite,
    fieldType: Datatype,
    actual: Datatype,
    hasExtra: boolean,
  ): void {
    const spelt = value === undefined && hasExtra ? '' : spell(value, fieldType, actual, this);
    const text = typeof spelt === 'string' ? this.clean(spelt) : spelt;
    const fallback = declaration?.constraint?.text;
    if (isFault(text)) this.tag.fault = text;
    else if (text === '' && fallback && !hasExtra) {
      const message = `an empty value would be read back as ${quote(fallback)}, which the schema gives an empty element`;
      this.tag.fault = new Fault('cvc-elt.5.1', message);
    } else this.text = text;
  }
}
