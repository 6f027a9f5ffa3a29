// The text of tags and of namespace declarations.
import { isFault } from '../base/fault.js';
import type { ElementInfo, TagTexts } from '../meta/element-info.js';
import { escape } from '../xml/escape.js';
import { qualifiedName } from '../xml/events.js';

/** An element's tags as flat strings, made once for as long as its prefix stays the same. */
export function tagsOf(element: ElementInfo | undefined, prefix: string, local: string): TagTexts {
  if (element?.tags?.prefix === prefix) return element.tags;
  const name = qualifiedName(prefix, local);
  const tags = {
    prefix,
    start: ['<', name].join(''),
    end: ['</', name, '>'].join(''),
  };
  if (element) element.tags = tags;
  return tags;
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
