// XML Base: `xml:base` on an element moves the relative locations in it.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import type { XmlAttribute } from '../syntax.js';
import { hasScheme, parseUrl } from './url.js';

export function isXmlBase({ namespace, local }: XmlAttribute): boolean {
  return namespace === XML_NAMESPACE && local === 'base';
}

/** The location as it would be written without the base. Both may be relative to their document. */
export function rebase(location: string, base: string | undefined): string {
  if (!base || hasScheme(location)) return location;
  if (location === '') return base;
  if (hasScheme(base)) return parseUrl(location, parseUrl(base))?.href ?? location;
  if (location.startsWith('/')) return location;
  const steps = base.split(/[/\\]/);
  const endsInFolder = steps.at(-1) === '..';
  return [...(endsInFolder ? steps : steps.slice(0, -1)), location].join('/');
}

/** The base inside nested elements, given the attributes of each from the outermost on. */
export function baseWithin(...elements: (readonly XmlAttribute[])[]): string | undefined {
  let base: string | undefined;
  for (const attributes of elements) {
    const own = attributes.find(isXmlBase);
    if (own) base = rebase(own.value.trim(), base);
  }
  return base;
}
