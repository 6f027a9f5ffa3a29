import type { WriteContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import { Fault } from '../base/fault.js';
import type { TypeRules } from '../meta/type-rules.js';
import { detailsOfValue, isTextRecord, type Fields, type XmlDetails } from '../binding/details.js';
import { quote } from '../base/wording.js';
import type { StartTag } from '../xml/events.js';
import { expandedName, isWritableName, splitExpandedName, XSI_NAMESPACE } from '../xml/names.js';
import { wrongKind } from '../binding/children.js';
import type { Prefixes } from './prefixes.js';
import { notedText, spell } from '../binding/spelling.js';

/** Puts attributes on the tag being built, each name once. */
export class AttributeWriter {
  private readonly tag: StartTag;
  private readonly prefixes: Prefixes;
  private readonly context: WriteContext;

  constructor(tag: StartTag, prefixes: Prefixes, context: WriteContext) {
    this.tag = tag;
    this.prefixes = prefixes;
    this.context = context;
  }

  addFields(object: Fields, { attributesByField }: TypeRules, details: XmlDetails | undefined): void {
    for (const field in object) {
      const use = attributesByField.get(field);
      const value = use && object[field];
      if (value === undefined) continue;
      const note = detailsOfValue(details, field);
      const text =
        (note && notedText(value, use!.held, use!.datatype, note, this.context)) ??
        spell(value, use!.held, use!.datatype, this.context);
      this.add(use!.namespace, use!.local, text);
    }
    for (const [field, { unread }] of details?.values ? Object.entries(details.values) : []) {
      const use = attributesByField.get(field);
      const isSet = Object.hasOwn(object, field) && object[field] !== undefined;
      if (use && unread !== undefined && !isSet) this.add(use.namespace, use.local, unread);
    }
  }

  /** One that is there already stays. That is a fault unless the record `yields`. */
  addRecord(record: unknown, yields: boolean): void {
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
  addType(typeName: string): void {
    const { tag } = this;
    const name = new QName(...splitExpandedName(typeName));
    const prefix = this.context.prefixFor(name);
    const text = prefix === '' ? name.local : `${prefix}:${name.local}`;
    if (this.setInstanceAttribute('type', text) && tag.attributeCount > 1)
      tag.attributes.unshift(tag.attributes.splice(tag.attributeCount - 1, 1)[0]!);
  }

  /** A type may declare such an attribute as a field. Tells whether it was new. */
  setInstanceAttribute(local: string, text: string): boolean {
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
