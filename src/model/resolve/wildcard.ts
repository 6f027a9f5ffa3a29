import { quote } from '../../runtime/base/wording.js';
import { expandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import type { AnyAttributeNode, AnyNode } from '../../schema/syntax.js';
import type { Wildcard } from '../components.js';
import type { Site } from '../context.js';
import { admitsNamespace } from '../wildcards.js';

export function buildWildcard({ context, document }: Site, node: AnyNode | AnyAttributeNode): Wildcard {
  const uris = (tokens: readonly string[]): string[] => [
    ...new Set(
      tokens.map((token) =>
        token === '##targetNamespace' ? document.targetNamespace : token === '##local' ? '' : token,
      ),
    ),
  ];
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
