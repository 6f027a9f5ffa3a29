import { Fault, wrongKind } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { detailsOfValue, isTextRecord, type Details, type FieldValues } from '../binding/details.js';
import { notedText, spell } from '../binding/spelling.js';
import type { WriteContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import type { TypeInfo } from '../meta/type-info.js';
import { qualifiedName, type StartTag } from '../xml/events.js';
import { expandedName, isWritableName, splitExpandedName, XSI_NAMESPACE } from '../xml/names.js';
import { attributesOf, findAttribute } from '../xml/start-tag.js';
import type { PrefixPolicy } from './prefix-chooser.js';

/** Puts attributes on the tag being built, each name once. */
export class AttributeWriter {
  private readonly tag: StartTag;
  private readonly prefixes: PrefixPolicy;
  private readonly context: WriteContext;

  constructor(tag: StartTag, prefixes: PrefixPolicy, context: WriteContext) {
    this.tag = tag;
    this.prefixes = prefixes;
    this.context = context;
  }

  /** The attributes that are set, and those that lenient reading could not read and that are still not set. */
  addFields(object: FieldValues, { attributesByField }: TypeInfo, details: Details | undefined): void {
    const { context } = this;
    for (const field in object) {
      const use = attributesByField.get(field);
      const value = use && object[field];
      if (use === undefined || value === undefined) continue;
      const { fieldType, datatype } = use;
      const notes = detailsOfValue(details, field);
      const noted = notes && notedText(value, fieldType, datatype, notes, context);
      this.add(use.namespace, use.local, noted ?? spell(value, fieldType, datatype, context));
    }
    if (details?.values === undefined) return;
    for (const [field, { unread }] of Object.entries(details.values)) {
      const use = attributesByField.get(field);
      const isSet = Object.hasOwn(object, field) && object[field] !== undefined;
      if (use && unread !== undefined && !isSet) this.add(use.namespace, use.local, unread);
    }
  }

  /** The attributes that are absent, and whose fields therefore give their defaults. */
  addDefaults(object: FieldValues, { defaulted }: TypeInfo): void {
    for (const { namespace, local, field, fieldType, datatype } of defaulted) {
      if (object[field] !== undefined && !findAttribute(this.tag, namespace, local))
        this.add(namespace, local, spell(object[field], fieldType, datatype, this.context));
    }
  }

  /** Texts by expanded name. An attribute that is there already stays, and `onDuplicate` says what else happens. */
  addRecord(record: unknown, onDuplicate: 'ignore' | 'fault'): void {
    const { tag } = this;
    if (!isTextRecord(record)) {
      tag.fault = wrongKind('attributes as an object of strings', record);
      return;
    }
    let present: Set<string> | undefined;
    for (const [key, text] of Object.entries(record)) {
      present ??= new Set(attributesOf(tag).map(({ namespace, local }) => expandedName(namespace, local)));
      const [namespace, local] = splitExpandedName(key);
      const name = expandedName(namespace, local);
      if (!isWritableName({ namespace, local }) || name === 'xmlns') {
        const message = `${quote(key)} is not an attribute's name. Write it as "local" or "{namespace}local"`;
        tag.fault = new Fault('syntax', message);
      } else if (!present.has(name)) this.add(namespace, local, text);
      else if (onDuplicate === 'fault' && namespace !== XSI_NAMESPACE)
        tag.fault = new Fault('syntax', `the attribute ${quote(key)} is given twice`);
      present.add(name);
    }
  }

  /** `xsi:type` goes first, and replaces one that lenient reading kept. */
  addType(typeName: string): void {
    const { tag } = this;
    const name = new QName(...splitExpandedName(typeName));
    const isNew = this.setInstanceAttribute('type', qualifiedName(this.context.prefixFor(name), name.local));
    if (isNew && tag.attributeCount > 1)
      tag.attributes.unshift(...tag.attributes.splice(tag.attributeCount - 1, 1));
  }

  /** A type may declare such an attribute as a field. Tells whether it was new. */
  setInstanceAttribute(local: string, text: string): boolean {
    const present = findAttribute(this.tag, XSI_NAMESPACE, local);
    if (present) present.value = text;
    else this.add(XSI_NAMESPACE, local, text);
    return present === undefined;
  }

  private add(namespace: string, local: string, text: string | Fault): void {
    const prefix = namespace === '' ? '' : this.prefixes.forAttribute(namespace);
    if (typeof text === 'string') this.tag.add(prefix, local, namespace, text);
    else this.tag.add(prefix, local, namespace, '').fault = text;
  }
}
