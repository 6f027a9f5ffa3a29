import { quote } from '../../runtime/base/wording.js';
import { expandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import type { AnyAttributeNode, AnyNode } from '../../schema/syntax.js';
import type { Wildcard } from '../components.js';
import type { SyntaxOrigin } from '../context.js';
import { admitsNamespace } from '../wildcards.js';

export function buildWildcard(
  { context, document }: SyntaxOrigin,
  node: AnyNode | AnyAttributeNode,
): Wildcard {
  const uriOf = (token: string): string => {
    if (token === '##targetNamespace') return document.targetNamespace;
    return token === '##local' ? '' : token;
  };
  const uris = (tokens: readonly string[]): string[] => [...new Set(tokens.map(uriOf))];
  const { namespace = ['##any'], notNamespace = [], notQName = [] } = node;
  const isOther = namespace[0] === '##other';
  const names = notQName.filter((name) => typeof name !== 'string');
  const wildcard: Wildcard = {
    process: node.processContents ?? 'strict',
    namespaces: isOther || namespace[0] === '##any' ? undefined : uris(namespace),
    notNamespaces: uris(isOther ? ['##targetNamespace', '##local'] : notNamespace),
    notNames: names.map((name) => expandedName(name.namespace, name.local)),
    notDefined: notQName.includes('##defined'),
    notDefinedSibling: notQName.includes('##definedSibling'),
  };
  for (const name of names) {
    if (admitsNamespace(wildcard, name.namespace)) continue;
    const message = `notQName has ${quote(writtenName(name))}, whose namespace the wildcard does not admit anyway. Remove it`;
    context.issues.tolerable('w-props-correct.4', message, node.position);
  }
  return wildcard;
}
