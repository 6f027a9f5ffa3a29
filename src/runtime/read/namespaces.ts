// Which namespace declarations an element has to remember.
import type { ReadContext } from '../datatypes/datatype.js';
import { setOwn } from '../binding/details.js';
import type { Frame } from '../validate/frame.js';
import { takesDefaultNamespace } from '../write/write.js';
import type { StartTag } from '../xml/events.js';
import type { NamespaceScope } from '../xml/scope.js';
import type { Target } from './target.js';

const LONGEST_PREFIX = 64;

/** Any text may mention a prefix, so all are kept but those that the writer would declare by itself. */
export function keepDeclarations(target: Target, frame: Frame, tag: StartTag, scope: NamespaceScope): void {
  const added = tag.declarations!.filter(([prefix, namespace]) => scope.resolve(prefix) !== namespace);
  for (const [prefix, namespace] of added) scope.declare(frame.depth, prefix, namespace);
  const own = added.filter(([, namespace]) => namespace === tag.namespace);
  if (own.length === 1 && added.length === 1 && own[0]![0] === tag.prefix) {
    const usual = frame.type?.settings.namespaces.find(({ uri }) => uri === tag.namespace)?.prefix;
    const isRoot = frame.depth === 0 && frame.element !== undefined;
    if (
      tag.namespace === '' ||
      (isRoot && tag.prefix === (takesDefaultNamespace(frame.element!) ? '' : usual))
    )
      return;
  }
  if (added.length > 0) target.ownDetails.namespaces = Object.fromEntries(added);
  if (tag.prefix !== '' && added.length > 0 && (own.length > 1 || scope.resolve('') === tag.namespace))
    target.ownDetails.prefix = tag.prefix;
}

/** A text without a type may hold QNames. With their prefixes noted, its element can move to another document. */
export function keepMentioned(target: Target, text: string, context: ReadContext): void {
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let start = colon;
    while (start > 0 && colon - start < LONGEST_PREFIX && /[\w.\xB7-\uFFFD-]/.test(text[start - 1]!)) start--;
    const prefix = text.slice(start, colon);
    if (prefix !== '' && prefix !== 'xml') keepPrefix(target, prefix, context);
  }
}

export function keepPrefix(target: Target, prefix: string, context: ReadContext): void {
  const namespace = context.resolvePrefix(prefix);
  if (namespace !== undefined) setOwn((target.ownDetails.namespaces ??= {}), prefix, namespace);
}
