import { create } from '../binding/construct.js';
import type { Details, FieldValues } from '../binding/details.js';
import { QName } from '../datatypes/qname.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ExpandedName } from '../meta/name-table.js';

const MAX_SHARED_NAMES = 1000;

/** Makes the instances of `XmlElement` in one document. */
export class GenericElements {
  private readonly elementClass: GeneratedClass;
  /** Elements of one name share their `QName`. */
  private names: Map<string, QName> | undefined = undefined;

  constructor(elementClass: GeneratedClass) {
    this.elementClass = elementClass;
  }

  /** One whose attributes and children are still to come. */
  create(namespace: string, local: string, prefix: string): FieldValues {
    const names = (this.names ??= new Map<string, QName>());
    let name = names.get(local);
    if (name?.namespace !== namespace || name.prefix !== prefix) {
      name = new QName(namespace, local, prefix);
      if (names.size < MAX_SHARED_NAMES) names.set(local, name);
    }
    const object = create(this.elementClass);
    object.name = name;
    object.attributes = {};
    return object;
  }

  /** One for an element whose value could not be read. */
  forUnread({ namespace, local }: ExpandedName, details: Details): FieldValues {
    const { unread, extra, attributes, type, namespaces } = details;
    const hasDetails = type !== undefined || namespaces !== undefined;
    return create(this.elementClass, {
      name: new QName(namespace, local),
      attributes,
      children: extra ?? (unread ? [unread] : []),
      $xml: hasDetails ? { ...(type && { type }), ...(namespaces && { namespaces }) } : undefined,
    });
  }
}
