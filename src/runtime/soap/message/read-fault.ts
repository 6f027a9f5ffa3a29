// From a `Fault` element of either version to a `SoapFault`.
import type { ReadOptions } from '../../api/options.js';
import { XmlElement } from '../../api/xml-object.js';
import { expandedName, splitPrefix } from '../../xml/names.js';
import { SoapFault } from '../fault.js';
import { versionOf } from '../versions.js';
import type { Entry, Outline } from './outline.js';
import { headerBlocksOf, valueOf } from './read-values.js';

const STANDARD_CODE = /^(Client|Server|Sender|Receiver|MustUnderstand|VersionMismatch)(\.|$)/;

/** By its local name alone, since servers put a fault's children in any namespace. */
function findElement(items: readonly unknown[] | undefined, local: string): XmlElement | undefined {
  return items?.find((item): item is XmlElement => item instanceof XmlElement && item.name.local === local);
}

/** A code should be a QName. One that is not, such as `500` or one with an undeclared prefix, stays as it came. */
function codeIn(element: XmlElement): string {
  const text = element.text.trim();
  // `:Server` is meant to have no prefix.
  const [prefix, local] = splitPrefix(text.replace(/^:/, ''));
  const declared = new Map(Object.entries(element.$xml?.namespaces ?? {}));
  const namespace = prefix ? declared.get(prefix) : undefined;
  if (namespace === undefined) return STANDARD_CODE.test(local) ? local : text;
  return versionOf(namespace) ? local : expandedName(namespace, local);
}

/** The code, then its subcodes. */
function codesIn(children: readonly unknown[]): string[] {
  const only = findElement(children, 'faultcode');
  if (only) return [codeIn(only)];
  const codes: string[] = [];
  for (let code = findElement(children, 'Code'); code; code = findElement(code.children, 'Subcode')) {
    const value = findElement(code.children, 'Value') ?? findElement(code.children, 'value');
    codes.push(codeIn(value ?? code));
  }
  return codes;
}

/** Of several languages, English or else the first. */
function reasonIn(children: readonly unknown[]): string {
  const reason = findElement(children, 'faultstring') ?? findElement(children, 'Reason');
  const texts = reason?.children.filter((child): child is XmlElement => child instanceof XmlElement) ?? [];
  const english = texts.find(({ attributes }) => Object.values(attributes).some((tag) => /^en\b/i.test(tag)));
  return (english ?? texts[0] ?? reason)?.text.trim() ?? '';
}

interface Details {
  readonly detail: unknown;
  readonly details: unknown[];
}

function detailsIn(
  children: readonly Entry[],
  options: ReadOptions,
  hide: (text: string) => string,
): Details {
  const container = children.find(({ local }) => local.toLowerCase() === 'detail');
  // A detail in a namespace that SOAP does not know was kept as it is.
  if (container?.value instanceof XmlElement) {
    const details = container.value.children.filter((child) => typeof child !== 'string' || child.trim());
    return { detail: details[0], details };
  }
  const entries = container?.children ?? [];
  const text = hide(container?.text.trim() ?? '');
  const values = entries.map((entry) => valueOf(entry, options));
  const details = text === '' ? values : [...values, text];
  return { detail: details[entries.findIndex(({ element }) => element)], details };
}

/** `hide` takes passwords out of the texts. */
export function faultOf(
  outline: Outline,
  options: ReadOptions,
  hide: (text: string) => string,
  cause?: Error,
): SoapFault {
  const entries = outline.fault?.children ?? [];
  const children = entries.map(({ value }) => value);
  const [code = 'Server', ...subcodes] = codesIn(children).map(hide);
  const actor = findElement(children, 'faultactor') ?? findElement(children, 'Role');
  const init = {
    code,
    subcodes,
    reason: hide(reasonIn(children)),
    actor: actor?.text.trim() || undefined,
    ...detailsIn(entries, options, hide),
    headerBlocks: headerBlocksOf(outline.headers, options),
  };
  return new SoapFault(init, cause && { cause });
}
