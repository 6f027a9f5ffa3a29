import type { Prefixes } from '../../base/definitions.js';
import { isRecord } from '../../base/option-table.js';
import { describeValue, quote } from '../../base/wording.js';
import type { Extension } from '../../validate/extension.js';
import type { XmlPlugin } from '../../validate/options.js';
import type { Validator } from '../../validate/validator.js';
import { findIllegalCharacter, intern } from '../../xml/characters.js';
import type { StartTag, XmlHandler } from '../../xml/events.js';
import { expandedName, XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/names.js';
import { attributesOf } from '../../xml/start-tag.js';
import type { SourceRepairer } from '../preserve/read.js';
import { EventFilter } from './event-filter.js';
import { declarationOfNext } from './next-element.js';
import { repairSource } from './repaired-source.js';

type Mapping = ReadonlyMap<string, string>;

/** Reads each key's namespace as its value, also in `xsi:type` and in QNames. `''` is no namespace. */
export function mapNamespaces(namespaces: Readonly<Record<string, string>>): XmlPlugin {
  if (!isRecord(namespaces))
    throw new TypeError(`mapNamespaces takes { from: to }, not ${describeValue(namespaces)}`);
  const mapping = new Map(
    Object.entries(namespaces).map(([from, to]) => [checkedNamespace(from), checkedNamespace(to)]),
  );
  const plugin: SourceRepairer = {
    name: 'mapNamespaces',
    createExtension: (_, validator) => extensionFor(mapping, validator),
    repairSource,
  };
  return plugin;
}

function checkedNamespace(namespace: unknown): string {
  if (typeof namespace !== 'string' || findIllegalCharacter(namespace) >= 0)
    throw new TypeError(`mapNamespaces takes namespaces, not ${describeValue(namespace)}`);
  if (namespace === XML_NAMESPACE || namespace === XMLNS_NAMESPACE)
    throw new TypeError(`XML reserves the namespace ${quote(namespace)}, so it cannot be mapped`);
  return intern(namespace);
}

function extensionFor(mapping: Mapping, validator: Validator): Extension {
  // Objects are in the schema's namespaces already.
  if (validator.isWriting) return {};
  return {
    mapNamespace: (namespace) => mapping.get(namespace) ?? namespace,
    filterEvents: (next) => new NamespaceFilter(next, mapping, validator),
  };
}

class NamespaceFilter extends EventFilter {
  private readonly mapping: Mapping;
  private readonly validator: Validator;

  constructor(next: XmlHandler, mapping: Mapping, validator: Validator) {
    super(next);
    this.mapping = mapping;
    this.validator = validator;
  }

  override startElement(tag: StartTag): void {
    const { mapping, validator } = this;
    mapElement(tag, mapping, validator);
    if (tag.attributeCount > 0) mapAttributes(tag, mapping, validator);
    tag.declarations &&= mapDeclarations(tag.declarations, mapping);
    this.next.startElement(tag);
  }
}

/**
 * An element stays where the schema declares it only as it came. Many schemas have a root in a namespace and
 * children in none, and a sender gets just one of the two wrong.
 */
function mapElement(tag: StartTag, mapping: Mapping, validator: Validator): void {
  const namespace = mapping.get(tag.namespace);
  if (namespace === undefined) return;
  const isRightAsItIs =
    declarationOfNext(validator, tag) && !declarationOfNext(validator, { namespace, local: tag.local });
  if (isRightAsItIs) return;
  tag.namespace = namespace;
  if (namespace === '') tag.prefix = '';
}

function mapAttributes(tag: StartTag, mapping: Mapping, validator: Validator): void {
  const attributes = attributesOf(tag);
  if (!attributes.some(({ namespace }) => namespace !== '' && mapping.has(namespace))) return;
  const names = new Set<string>();
  for (const [index, attribute] of attributes.entries()) {
    if (attribute.namespace !== '')
      attribute.namespace = mapping.get(attribute.namespace) ?? attribute.namespace;
    if (names.add(expandedName(attribute.namespace, attribute.local)).size > index) continue;
    validator.stop(
      'syntax',
      `the attribute ${quote(attribute.local)} appears twice once its namespace is mapped`,
      {
        path: `${validator.frame.path}/${tag.local}/@${attribute.local}`,
        ...validator.source.attributePosition(index),
      },
    );
  }
}

function mapDeclarations(declarations: Prefixes, mapping: Mapping): Prefixes {
  // No prefix can stand for no namespace.
  const isPossible = ([prefix, namespace]: Prefixes[number]): boolean => prefix === '' || namespace !== '';
  return declarations
    .filter(isPossible)
    .map(([prefix, namespace]) => [prefix, mapping.get(namespace) ?? namespace] as const)
    .filter(isPossible);
}
