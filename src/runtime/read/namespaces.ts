// Which namespace declarations an element has to remember.
import type { Prefixes } from '../base/definitions.js';
import { setOwn } from '../binding/details.js';
import { takesDefaultNamespace } from '../binding/spelling.js';
import type { ReadContext } from '../datatypes/datatype.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { StartTag } from '../xml/events.js';
import type { NamespaceScope } from '../xml/namespace-scope.js';
import type { BindingFrame } from './binding-frame.js';

const LONGEST_PREFIX = 64;
const NAME_CHARACTER = /[\w.\xB7-\uFFFD-]/;

/** Any text may mention a prefix, so all are kept but those that the writer would declare by itself. */
export function keepDeclarations(
  binding: BindingFrame,
  frame: ValidationFrame,
  tag: StartTag,
  declarations: Prefixes,
  scope: NamespaceScope,
): void {
  const added: Record<string, string> = {};
  const ownPrefixes: string[] = [];
  let count = 0;
  for (const { 0: prefix, 1: namespace } of declarations) {
    if (scope.resolve(prefix) === namespace) continue;
    scope.declare(frame.depth, prefix, namespace);
    setOwn(added, prefix, namespace);
    count++;
    if (namespace === tag.namespace) ownPrefixes.push(prefix);
  }
  const declaresOnlyItself = count === 1 && ownPrefixes[0] === tag.prefix;
  if (count === 0 || (declaresOnlyItself && hasUsualPrefix(frame, tag))) return;
  binding.ownDetails.namespaces = added;
  const hasChoice = ownPrefixes.length > 1 || scope.resolve('') === tag.namespace;
  if (tag.prefix !== '' && hasChoice) binding.ownDetails.prefix = tag.prefix;
}

/** Whether the writer would give the element this prefix, and declare it here. */
function hasUsualPrefix({ depth, element, type }: ValidationFrame, { prefix, namespace }: StartTag): boolean {
  if (namespace === '') return true;
  if (depth > 0 || element === undefined) return false;
  if (takesDefaultNamespace(element)) return prefix === '';
  return prefix === type?.settings.namespaces.find(({ uri }) => uri === namespace)?.prefix;
}

/** A text without a type may hold QNames. With their prefixes noted, its element can move to another document. */
export function keepMentionedPrefixes(binding: BindingFrame, text: string, context: ReadContext): void {
  if (text.includes(':'))
    for (const prefix of mentionedPrefixes(text, context)) keepPrefix(binding, prefix, context);
}

/** The declared prefixes that stand before a colon in a text. */
export function mentionedPrefixes(text: string, context: ReadContext): string[] {
  const prefixes = new Set<string>();
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let start = colon;
    while (start > 0 && colon - start < LONGEST_PREFIX && NAME_CHARACTER.test(text.charAt(start - 1)))
      start--;
    const prefix = text.slice(start, colon);
    if (prefix !== '' && prefix !== 'xml' && context.resolvePrefix(prefix) !== undefined)
      prefixes.add(prefix);
  }
  return [...prefixes];
}

export function keepPrefix(binding: BindingFrame, prefix: string, context: ReadContext): void {
  const namespace = context.resolvePrefix(prefix);
  if (namespace !== undefined) setOwn((binding.ownDetails.namespaces ??= {}), prefix, namespace);
}
