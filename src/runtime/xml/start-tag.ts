// Questions about a start tag, whose array of attributes may end with those of an earlier element.
import type { Attribute, StartTag } from './events.js';

export function attributesOf({ attributes, attributeCount }: StartTag): Attribute[] {
  return attributes.slice(0, attributeCount);
}

export function findAttribute(tag: StartTag, namespace: string, local: string): Attribute | undefined {
  const { attributes, attributeCount } = tag;
  for (let index = 0; index < attributeCount; index++) {
    const attribute = attributes[index];
    if (attribute?.local === local && attribute.namespace === namespace) return attribute;
  }
  return undefined;
}
