// What to say about an attribute or element that the schema language does not allow where it is.
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { writtenName } from '../nodes.js';
import type { ForeignElement } from '../syntax.js';
import { elementNameOf, isNodeKind, RULES, type GrammarRule } from './grammar.js';

/** Names from drafts of XSD and from other schema languages, and what took their place. */
const FORMER_NAMES: ReadonlyMap<string, string> = new Map([
  ['nullable', 'nillable'],
  ['equivClass', 'substitutionGroup'],
  ['exact', 'block'],
  ['exactDefault', 'blockDefault'],
  ['source', 'base'],
  ['type', 'base'],
  ['base', 'itemType'],
  ['value', 'default'],
  ['content', 'mixed'],
  ['required', 'use'],
  ['location', 'schemaLocation'],
  ['targetNS', 'targetNamespace'],
  ['precision', 'totalDigits'],
  ['scale', 'fractionDigits'],
  ['datatype', 'simpleType'],
  ['info', 'documentation'],
  ['assertion', 'assert'],
  ['assert', 'assertion'],
]);

const FORMER_NAMESPACES =
  /^http:\/\/www\.w3\.org\/(?:1999\/XMLSchema|2000\/\d\d\/XMLSchema|1999\/05\/06-xmlschema-1\/.*)$/;

function suggestName(name: string, allowed: readonly string[]): string {
  const current = FORMER_NAMES.get(name);
  if (current !== undefined && allowed.includes(current)) return `. Did you mean ${quote(current)}?`;
  return suggest(name, allowed);
}

export function unknownAttribute(kind: string, name: string, rule: GrammarRule): string {
  if (RULES.get(`${kind}/top`)?.attributes.has(name)) {
    return `only a top-level <${kind}> can have the attribute ${quote(name)}`;
  }
  if (RULES.get(kind)?.attributes.has(name)) {
    if (RULES.has(`${kind}/top`)) return `a top-level <${kind}> cannot have the attribute ${quote(name)}`;
    return `<${kind}> cannot have the attribute ${quote(name)} in this place`;
  }
  const allowed = [...rule.attributes.keys()];
  const advice = suggestName(name, allowed) || `. It can have ${listOf(allowed, 'and')}`;
  return `<${kind}> cannot have the attribute ${quote(name)}${advice}`;
}

export function listOfTags(names: Iterable<string>): string {
  return listOf([...new Set(names)].map((name) => `<${name}>`));
}

export function unknownChild(parent: string, child: ForeignElement, rule: GrammarRule): string {
  const start = `<${writtenName(child)}> is not allowed in <${parent}>`;
  const allowed = rule.slots.flatMap(({ ruleNames }) => ruleNames.map(elementNameOf));
  if (child.namespace !== XS_NAMESPACE) {
    return isNodeKind(child.local)
      ? `${start}: it is not in the namespace ${XS_NAMESPACE}`
      : `${start}. Elements of other namespaces belong in <annotation><appinfo>`;
  }
  if (child.local === 'documentation' || child.local === 'appinfo') return `${start}. Put it in <annotation>`;
  return start + (suggestName(child.local, allowed) || `. Expected ${listOfTags(allowed)}`);
}

export function notASchema(root: ForeignElement): string {
  const name = `<${writtenName(root)}>`;
  if (FORMER_NAMESPACES.test(root.namespace)) {
    return `${root.namespace} is the namespace of a draft of XML Schema. Update the schema to ${XS_NAMESPACE}`;
  }
  if (root.local === 'schema') {
    const found = root.namespace === '' ? 'no namespace' : `the namespace ${root.namespace}`;
    return `${name} is in ${found}, but must be in ${XS_NAMESPACE}`;
  }
  const what = root.local.toLowerCase() === 'html' ? 'a web page, not a schema' : 'not a schema';
  return `this is ${what}: its root is ${name}, where <schema> of ${XS_NAMESPACE} was expected`;
}
