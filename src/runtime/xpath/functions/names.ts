// The functions of qualified names and namespaces.
import { QName } from '../../datatypes/qname.js';
import { quote } from '../../base/wording.js';
import { isNcName } from '../../xml/names.js';
import { fail } from '../error.js';
import { ELEMENT } from '../tree/nodes.js';
import { atomic, stringOf, type Atomic } from '../values/atomic.js';
import {
  mismatch,
  oneString,
  optionalAtomic,
  optionalNode,
  optionalString,
  required,
} from '../values/items.js';
import type { Sequence } from '../values/items.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';

function nameOf(text: string, namespaceOf: (prefix: string) => string | undefined): Atomic {
  const parts = text.split(':');
  if (parts.length > 2 || !parts.every(isNcName)) fail('FOCA0002', `${quote(text)} is not a qualified name`);
  const [local = '', prefix = ''] = parts.reverse();
  const namespace = namespaceOf(prefix) ?? '';
  if (prefix && !namespace) fail('FONS0004', `the prefix ${quote(prefix)} has no namespace`);
  return atomic('name', 'QName', new QName(namespace, local, prefix));
}

function namespacesOf(items: Sequence): ReadonlyMap<string, string> {
  const node = required(optionalNode(items));
  if (node.nodeType !== ELEMENT) mismatch('an element', node);
  return node.namespaces ?? new Map();
}

function namePart(part: (name: QName) => Atomic | undefined): FunctionDefinition {
  return {
    arity: [1, 1],
    body(items) {
      const item = optionalAtomic(items);
      return item && (item.kind === 'name' ? part(item.value) : mismatch('an xs:QName', item));
    },
  };
}

export const nameFunctions: FunctionTable = {
  QName: {
    arity: [2, 2],
    body: (namespace, name) => nameOf(oneString(name), () => optionalString(namespace)),
  },
  'prefix-from-QName': namePart(({ prefix }) => (prefix ? stringOf(prefix, 'NCName') : undefined)),
  'local-name-from-QName': namePart(({ local }) => stringOf(local, 'NCName')),
  'namespace-uri-from-QName': namePart(({ namespace }) => stringOf(namespace, 'anyURI')),
  'node-name': {
    arity: [1, 1],
    body(items) {
      const node = optionalNode(items);
      return node?.name.local ? nameOf(node.name.qualified, () => node.name.namespace) : undefined;
    },
  },
  'namespace-uri': {
    arity: [0, 1],
    implied: 'item',
    body: (items) => stringOf(optionalNode(items)?.name.namespace ?? '', 'anyURI'),
  },
  'resolve-QName': {
    arity: [2, 2],
    readsPrefixes: true,
    body(name, element) {
      const text = optionalString(name);
      return text === undefined ? undefined : nameOf(text, (prefix) => namespacesOf(element).get(prefix));
    },
  },
  'namespace-uri-for-prefix': {
    arity: [2, 2],
    readsPrefixes: true,
    body(prefix, element) {
      const namespace = namespacesOf(element).get(optionalString(prefix) ?? '');
      return namespace ? stringOf(namespace, 'anyURI') : undefined;
    },
  },
  'in-scope-prefixes': {
    arity: [1, 1],
    readsPrefixes: true,
    body: (element) => [...namespacesOf(element).keys()],
  },
};
