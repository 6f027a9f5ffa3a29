// Conditional type assignment (XSD 1.1, 3.12.4).
import type { Prefixes } from '../base/definitions.js';
import type { TypeReference } from '../meta/definitions.js';
import type { InheritedAttribute, Rule } from '../meta/rule.js';
import type { StartTag } from '../xml/events.js';
import { Expression } from './expression.js';
import { TreeBuilder } from './tree/builder.js';
import { namespacesIn } from './tree/namespaces.js';
import type { XPathNode } from './tree/nodes.js';

export interface AlternativeDefinition {
  /** Absent for the default. */
  readonly test?: string;
  /** The empty prefix is `xpathDefaultNamespace`. */
  readonly prefixes?: Prefixes;
  readonly type: TypeReference;
}

/** A test sees the element alone, untyped, with its own and its inherited attributes. */
function elementOf(tag: StartTag, inherited: readonly InheritedAttribute[]): XPathNode {
  const builder = new TreeBuilder();
  builder.openElement(tag);
  const own = tag.attributes.slice(0, tag.attributeCount);
  const isHidden = ({ local, namespace }: InheritedAttribute): boolean =>
    own.some((attribute) => attribute.local === local && attribute.namespace === namespace);
  for (const attribute of [...own, ...inherited.filter((each) => !isHidden(each))])
    builder.attribute(attribute, attribute.value);
  return builder.close();
}

export function alternatives(definitions: readonly AlternativeDefinition[]): Rule {
  const types = definitions.map(({ type }) => type);
  const tests = definitions.map(({ test, prefixes = [] }) =>
    test === undefined ? undefined : new Expression(test, prefixes, false),
  );
  return {
    kind: 'alternatives',
    alternatives: {
      types,
      select(tag, inherited, origin) {
        const element = elementOf(tag, inherited);
        if (tests.some((test) => test?.readsPrefixes)) element.namespaces = namespacesIn(origin);
        // An error counts as false.
        return types[tests.findIndex((test) => !test || test.test(element, () => []) === true)];
      },
    },
  };
}
