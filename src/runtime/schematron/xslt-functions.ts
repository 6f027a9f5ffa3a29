// What XSLT adds to XPath's functions. A name that starts with `#` cannot be written in XPath: the generator turns
// XSLT's instructions, and `document()`, into calls of those.
import { quote, suggest } from '../base/wording.js';
import { contextItemTerm, wrongArity } from '../xpath/compile/calls.js';
import type { StaticContext } from '../xpath/compile/static-context.js';
import { CURRENT_SLOT, dependenciesOf, needing, NEEDS_RUN, sequenceTerm } from '../xpath/compile/term.js';
import { stringArgument, stringTerm, type Term } from '../xpath/compile/term.js';
import { asLooseNumber } from '../xpath/compile/xpath-1.js';
import { rootTerm } from '../xpath/compile/paths.js';
import { fail } from '../xpath/error.js';
import { stringValueOf } from '../xpath/functions/strings.js';
import { TreeBuilder } from '../xpath/tree/builder.js';
import { NO_NAME } from '../xpath/tree/names.js';
import { DOCUMENT, ELEMENT, TEXT, Tree, XPathNode } from '../xpath/tree/nodes.js';
import { asNumeric, isNode, optionalAtomic, optionalNode, required } from '../xpath/values/items.js';
import type { Item, Sequence } from '../xpath/values/items.js';
import { looseString } from '../xpath/values/xpath-1.js';
import { readFragment } from './document.js';
import { formatNumber } from './format-number.js';
import type { Key } from './keys.js';

/** What a rule set declares for these functions. */
export interface XsltResources {
  readonly keyNames: readonly string[];
  key(name: string): Key;
  document(index: number): XPathNode;
}

interface XsltCall {
  readonly context: StaticContext;
  readonly resources: XsltResources;
}

type XsltFunction = readonly [min: number, max: number, compile: (call: XsltCall, ...args: Term[]) => Term];

const isText = (item: Item | undefined): boolean => !!item && isNode(item) && item.nodeType === TEXT;

/** The text of `value-of` (XSLT 2.0, 5.7.2). Neighbouring text nodes count as one. */
export function simpleContent(items: Sequence, separator: string, isXPath1 = false): string {
  if (isXPath1) return looseString(items[0]);
  const parts = items.filter((item) => !isText(item) || stringValueOf([item]) !== '');
  const isJoined = (i: number): boolean => i === 0 || (isText(parts[i]) && isText(parts[i - 1]));
  return parts.map((item, i) => (isJoined(i) ? '' : separator) + stringValueOf([item])).join('');
}

function textNode({ context }: XsltCall, value: Term, separator?: Term): Term {
  const between = separator ? stringArgument(separator) : () => ' ';
  const takesFirst = context.host.isXPath1 && !separator;
  return sequenceTerm(value, 'nodes', (item, scope) => {
    const text = simpleContent(value.items(item, scope), between(item, scope), takesFirst);
    return [new XPathNode(TEXT, new Tree(), 0, NO_NAME, text)];
  });
}

function copyInto(builder: TreeBuilder, node: XPathNode): void {
  if (node.nodeType === ELEMENT) builder.openElement(node.name).namespaces = node.namespaces;
  for (const { name, value } of node.attributes) builder.attribute(name, value);
  if (node.nodeType === TEXT) builder.text(node.value);
  for (const child of node.children) copyInto(builder, child);
  if (node.nodeType === ELEMENT) builder.attach(builder.close());
}

/** The value of a variable that has content and no `as` (XSLT 2.0, 9.4). */
function temporaryTree(_: XsltCall, content: Term): Term {
  return sequenceTerm(content, 'nodes', (item, scope) => {
    const builder = new TreeBuilder();
    builder.openDocument();
    let followsValue = false;
    for (const each of content.items(item, scope)) {
      if (isNode(each)) copyInto(builder, each);
      else builder.text((followsValue ? ' ' : '') + stringValueOf([each]));
      followsValue = !isNode(each);
    }
    return [builder.close()];
  });
}

function keyCall({ context, resources }: XsltCall, name: Term, values: Term, top = rootTerm()): Term {
  const keyNamed = (text: string): Key => {
    const { keyNames } = resources;
    const expanded = context.expand(text);
    if (keyNames.includes(expanded)) return resources.key(expanded);
    return fail('XTDE1260', `there is no xsl:key named ${quote(text)}${suggest(text, keyNames)}`);
  };
  const known = name.constant && keyNamed(stringValueOf(name.constant));
  const nameOf = stringArgument(name);
  return sequenceTerm(dependenciesOf([name, values, top, needing(NEEDS_RUN)]), 'nodes', (item, scope) => {
    const start = required(optionalNode(top.items(item, scope)));
    if (start.root.nodeType !== DOCUMENT) fail('XTDE1270', 'key() needs a node of a document');
    return (known ?? keyNamed(nameOf(item, scope))).find(values.items(item, scope), start, scope.run);
  });
}

function current(): Term {
  return sequenceTerm(needing(0, CURRENT_SLOT), 'nodes', (_, scope) => [
    scope.current ?? fail('XTDE1360', 'there is no current() in a function'),
  ]);
}

function generateId({ context }: XsltCall, nodes = contextItemTerm()): Term {
  return stringTerm(nodes, (item, scope) => {
    const items = nodes.items(item, scope);
    const node = optionalNode(context.host.isXPath1 ? items.slice(0, 1) : items);
    return node ? `d${node.tree.id}n${node.order}`.replace('.', 'x') : '';
  });
}

function formatNumberCall({ context }: XsltCall, value: Term, picture: Term): Term {
  const { items } = context.host.isXPath1 ? asLooseNumber(value) : value;
  const pictureOf = stringArgument(picture);
  return stringTerm(dependenciesOf([value, picture]), (item, scope) => {
    const number = optionalAtomic(items(item, scope));
    return formatNumber(number && asNumeric(number), pictureOf(item, scope));
  });
}

/** A document that is the same in every run. */
function fixedDocument(argument: Term, read: (text: string) => XPathNode): Term {
  return sequenceTerm(argument, 'nodes', (item, scope) => [read(stringValueOf(argument.items(item, scope)))]);
}

const XSLT_FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map(
  Object.entries<XsltFunction>({
    current: [0, 0, current],
    key: [2, 3, keyCall],
    'generate-id': [0, 1, generateId],
    'format-number': [2, 2, formatNumberCall],
    '#text': [1, 2, textNode],
    '#tree': [1, 1, temporaryTree],
    '#fragment': [1, 1, (_, text) => fixedDocument(text, readFragment)],
    '#document': [1, 1, ({ resources }, index) => fixedDocument(index, (text) => resources.document(+text))],
  }),
);

export function xsltCall(name: string, args: readonly Term[], call: XsltCall): Term | undefined {
  const found = XSLT_FUNCTIONS.get(name);
  if (!found) return undefined;
  const [min, max, compile] = found;
  return args.length >= min && args.length <= max ? compile(call, ...args) : wrongArity(name, args.length);
}
