// What the caller's options add to the root element.
import { isDetails, type Details, type FieldValues } from '../binding/details.js';
import { listsOf, withLists } from '../binding/list-memory.js';
import { takesDefaultNamespace } from '../binding/spelling.js';
import type { ElementInfo } from '../meta/element-info.js';
import { expandedName, XSI_NAMESPACE } from '../xml/names.js';
import type { WriteOptions } from './options.js';
import type { AttributeTexts } from './tag-builder.js';

/** The root's details, with the caller's prefixes. */
export function rootDetailsOf(
  { $xml }: Pick<FieldValues, '$xml'>,
  element: ElementInfo,
  { prefixes }: WriteOptions,
): Details {
  const details = isDetails($xml) ? $xml : undefined;
  const read = details?.namespaces ?? {};
  const isKept = ([prefix]: [string, string]): boolean => !Object.hasOwn(prefixes ?? {}, prefix);
  const namespaces = prefixes
    ? { ...Object.fromEntries(Object.entries(read).filter(isKept)), ...prefixes }
    : read;
  const needsDefault =
    !Object.values(namespaces).includes(element.namespace) && takesDefaultNamespace(element);
  const declared = needsDefault ? { '': element.namespace, ...namespaces } : namespaces;
  if (details?.namespaces === declared) return details;
  return withLists({ ...details, namespaces: declared }, details && listsOf(details));
}

/** `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`. */
export function rootAttributesOf(
  element: ElementInfo,
  { schemaLocation }: WriteOptions,
): AttributeTexts | undefined {
  if (!schemaLocation) return undefined;
  const locations =
    typeof schemaLocation === 'string'
      ? [[element.namespace, schemaLocation] as const]
      : Object.entries(schemaLocation);
  const urlOf = (path: string): string => path.replace(/\s/g, encodeURIComponent);
  const withoutNamespace = locations.find(([namespace]) => namespace === '')?.[1];
  const pairs = locations.flatMap(([namespace, path]) => (namespace ? [namespace, urlOf(path)] : []));
  const attributes: Record<string, string> = {};
  if (pairs.length > 0) attributes[expandedName(XSI_NAMESPACE, 'schemaLocation')] = pairs.join(' ');
  if (withoutNamespace !== undefined)
    attributes[expandedName(XSI_NAMESPACE, 'noNamespaceSchemaLocation')] = urlOf(withoutNamespace);
  return attributes;
}
