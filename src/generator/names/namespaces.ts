import type { Model, SchemaNamespace } from '../../model/components.js';
import { quote, suggest } from '../../runtime/base/wording.js';
import { isNcName, XML_NAMESPACE, XSI_NAMESPACE } from '../../runtime/xml/names.js';
import { GenerateError } from '../generate-error.js';
import type { NamespaceOptions } from '../options.js';
import { allocate } from './allocate.js';
import { camelCase } from './spelling.js';

export interface NamespacePlan {
  readonly uri: string;
  /** Unique whatever the case, and safe in a folder's name. */
  readonly label: string;
  readonly prefix: string;
  readonly qualified: boolean;
}

const LABEL = /^\p{L}[\p{L}\p{Nd}_-]{0,59}$/u;
const LABEL_LENGTH = 40;
const BLAND_PREFIX = /^(tns|ns|n|p|s|target|this|self|my|default|impl|intf)\d*$/i;
const BLAND_SEGMENT = /^(v?[\d._-]*|https?|urn|www|ns|xsd|schemas?|namespaces?|main)$/i;

const FIXED_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XML_NAMESPACE, 'xml'],
  [XSI_NAMESPACE, 'xsi'],
]);

const isPrefix = (prefix: string): boolean => isNcName(prefix) && !/^(xml|xmlns|xsi)$/i.test(prefix);

/** Labels from the end of a URI, the shortest first: `gpx`, then `gpx11`, then with the segment before. */
function labelsFromUri(uri: string): string[] {
  const segments = uri.replace(/\.(xsd|xml|wsdl|dtd)$/i, '').split(/[/:#?=&]+/);
  const last = segments.findLastIndex((segment) => !BLAND_SEGMENT.test(segment));
  if (last < 0) return ['ns'];
  const host = /^(?:www\.)?(.+)\.\p{L}+$/u.exec(segments[last]!)?.[1];
  if (last === 1 && host !== undefined && uri.includes('//')) segments[last] = host;
  const unversioned = segments[last]!.replace(/[-_]v?[\d.]+$/i, '');
  return [[unversioned], segments.slice(last), segments.slice(Math.max(0, last - 1))].map((parts) => {
    const label = camelCase(parts.join('-')).slice(0, LABEL_LENGTH);
    return LABEL.test(label) ? label : `ns${label.replace(/[^\p{L}\p{Nd}]/gu, '')}`;
  });
}

function labelCandidates({ uri, prefixes }: SchemaNamespace): string[] {
  if (uri === '') return ['local'];
  if (FIXED_PREFIXES.has(uri)) return [FIXED_PREFIXES.get(uri)!];
  const prefix = prefixes.find((each) => LABEL.test(each) && isPrefix(each) && !BLAND_PREFIX.test(each));
  return [...(prefix === undefined ? [] : [prefix]), ...labelsFromUri(uri)];
}

function checkChoices(model: Model, chosen: ReadonlyMap<string, NamespaceOptions>): void {
  const uris = model.namespaces.map(({ uri }) => uri);
  const used = new Set<string>();
  for (const [uri, { label, prefix }] of chosen) {
    const fail = (reason: string): never => {
      throw new GenerateError('option', `namespaces[${JSON.stringify(uri)}]: ${reason}`);
    };
    if (!uris.includes(uri)) {
      fail(`the schemas have no such namespace${suggest(uri, uris) || `. They have: ${uris.join(', ')}`}`);
    }
    if (label !== undefined) {
      if (!LABEL.test(label))
        fail(`the label ${quote(label)} must be a letter, then letters, digits, _ or -`);
      if (used.has(`label ${label.toLowerCase()}`)) fail(`the label ${quote(label)} is given twice`);
      used.add(`label ${label.toLowerCase()}`);
    }
    if (prefix !== undefined) {
      if (uri === '' || FIXED_PREFIXES.has(uri)) fail('its prefix cannot be chosen');
      if (!isPrefix(prefix)) fail(`${quote(prefix)} cannot be a prefix`);
      if (used.has(`prefix ${prefix}`)) fail(`the prefix ${quote(prefix)} is given twice`);
      used.add(`prefix ${prefix}`);
    }
  }
}

/** Gives each namespace its label and its prefix, in the order of their URIs. */
export function nameNamespaces(
  model: Model,
  options: Readonly<Record<string, NamespaceOptions>> = {},
): Map<string, NamespacePlan> {
  const chosen = new Map(Object.entries(options));
  checkChoices(model, chosen);
  const namespaces = model.namespaces.toSorted((a, b) => (a.uri < b.uri ? -1 : 1));
  const rankOf = (uri: string, choice: string | undefined): number => {
    if (choice !== undefined) return 0;
    return uri === '' || FIXED_PREFIXES.has(uri) ? 1 : 2;
  };

  const spellings = namespaces.map((each) => {
    const label = chosen.get(each.uri)?.label;
    return label === undefined ? labelCandidates(each) : [label];
  });
  const labels = allocate(
    namespaces.map(({ uri }, index) => ({
      candidates: spellings[index]!.map((label) => label.toLowerCase()),
      rank: rankOf(uri, chosen.get(uri)?.label),
    })),
  ).map((folded, index) => spellings[index]!.find((label) => label.toLowerCase() === folded) ?? folded);

  const prefixes = allocate(
    namespaces.map(({ uri, prefixes: bound }, index) => {
      const prefix = FIXED_PREFIXES.get(uri) ?? chosen.get(uri)?.prefix;
      const candidates = prefix === undefined ? [...bound, labels[index]!].filter(isPrefix) : [prefix];
      return { candidates: candidates.length ? candidates : ['ns'], rank: prefix === undefined ? 1 : 0 };
    }),
  );

  return new Map(
    namespaces.map(({ uri, elementFormDefault }, index) => [
      uri,
      { uri, label: labels[index]!, prefix: prefixes[index]!, qualified: elementFormDefault === 'qualified' },
    ]),
  );
}
