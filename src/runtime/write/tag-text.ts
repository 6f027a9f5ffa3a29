import { isFault } from '../base/fault.js';
import type { ElementRules } from '../meta/element-rules.js';
import { qualifiedName } from '../xml/events.js';
import { escape } from '../xml/escape.js';

/** An element's tags as flat strings, made once for as long as its prefix stays the same. */
export function spellingOf(
  element: ElementRules | undefined,
  prefix: string,
  local: string,
): NonNullable<ElementRules['spelling']> {
  if (element?.spelling?.[0] === prefix) return element.spelling;
  const name = qualifiedName(prefix, local);
  const spelling = [prefix, ['<', name].join(''), ['</', name, '>'].join('')] as const;
  if (element) element.spelling = spelling;
  return spelling;
}

export function declarationsOf(declarations: ReadonlyMap<string, string>, isXml11: boolean): string {
  let text = '';
  for (const [prefix, namespace] of declarations) {
    const escaped = escape(namespace, true, isXml11);
    // A namespace that cannot be escaped was refused when it was declared.
    text += ` xmlns${prefix && `:${prefix}`}="${isFault(escaped) ? '' : escaped}"`;
  }
  return text;
}
