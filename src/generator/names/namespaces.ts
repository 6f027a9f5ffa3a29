import type { Model, SchemaNamespace } from '../../model/components.js';
import { quote, suggest } from '../../runtime/base/wording.js';
import { isNcName, XML_NAMESPACE, XSI_NAMESPACE } from '../../runtime/xml/names.js';
import { optionError } from '../generate-error.js';
import type { NamespaceOptions } from '../options.js';
import { allocate, type NameClaim } from './allocate.js';
import { camelCase } from './spelling.js';

export interface NamespacePlan {
  readonly uri: string;
  /** Unique whatever the case, and safe in a folder's name. */
  readonly label: string;
  readonly prefix: string;
  readonly qualified: boolean;
}

/** The plan of a namespace that some component is in. The Model lists every such namespace. */
export function namespaceIn(namespaces: ReadonlyMap<string, NamespacePlan>, uri: string): NamespacePlan {
  return namespaces.get(uri)!;
}

type Candidates = NameClaim['candidates'];

const LABEL = /^\p{L}[\p{L}\p{Nd}_-]{0,59}$/u;
const LABEL_LENGTH = 40;
/** Prefixes and parts of URIs that say nothing about their namespace. */
const BLAND_PREFIX = /^(tns|ns|n|p|s|target|this|self|my|default|impl|intf)\d*$/i;
const BLAND_SEGMENT = /^(v?[\d._-]*|https?|urn|www|ns|xsd|schemas?|namespaces?|main)$/i;

const FIXED_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XML_NAMESPACE, 'xml'],
  [XSI_NAMESPACE, 'xsi'],
]);

const isPrefix = (prefix: string): boolean => isNcName(prefix) && !/^(xml|xmlns|xsi)$/i.test(prefix);

function labelFrom(segments: readonly string[]): string {
  const label = camelCase(segments.join('-')).slice(0, LABEL_LENGTH);
  return LABEL.test(label) ? label : `ns${label.replace(/[^\p{L}\p{Nd}]/gu, '')}`;
}

/** Labels from the end of a URI, the shortest first: `gpx`, then `gpx11`, then with the segment before. */
function labelsFromUri(uri: string): Candidates {
  const segments = uri.replace(/\.(xsd|xml|wsdl|dtd)$/i, '').split(/[/:#?=&]+/);
  const last = segments.findLastIndex((segment) => !BLAND_SEGMENT.test(segment));
  let telling = segments[last];
  if (telling === undefined) return ['ns'];
  const isHost = last === 1 && uri.includes('//');
  if (isHost) telling = /^(?:www\.)?(.+)\.\p{L}+$/u.exec(telling)?.[1] ?? telling;
  segments[last] = telling;
  const unversioned = telling.replace(/[-_]v?[\d.]+$/i, '');
  return [
    labelFrom([unversioned]),
    labelFrom(segments.slice(last)),
    labelFrom(segments.slice(Math.max(0, last - 1))),
  ];
}

function labelCandidates({ uri, prefixes }: SchemaNamespace): Candidates {
  if (uri === '') return ['local'];
  const fixed = FIXED_PREFIXES.get(uri);
  if (fixed !== undefined) return [fixed];
  const prefix = prefixes.find((each) => LABEL.test(each) && isPrefix(each) && !BLAND_PREFIX.test(each));
  return prefix === undefined ? labelsFromUri(uri) : [prefix, ...labelsFromUri(uri)];
}

/** Labels name folders, so they are claimed in lower case. */
function labelClaim(uri: string, [best, ...others]: Candidates, isChosen: boolean): NameClaim {
  const candidates: Candidates = [best.toLowerCase(), ...others.map((label) => label.toLowerCase())];
  if (isChosen) return { candidates, rank: 0 };
  return { candidates, rank: uri === '' || FIXED_PREFIXES.has(uri) ? 1 : 2 };
}

function prefixClaim(
  { uri, prefixes }: SchemaNamespace,
  label: string,
  chosen: string | undefined,
): NameClaim {
  const required = FIXED_PREFIXES.get(uri) ?? chosen;
  if (required !== undefined) return { candidates: [required], rank: 0 };
  const [best = 'ns', ...others] = [...prefixes, label].filter(isPrefix);
  return { candidates: [best, ...others], rank: 1 };
}

function checkChoices(model: Model, chosen: ReadonlyMap<string, NamespaceOptions>): void {
  const uris = model.namespaces.map(({ uri }) => uri);
  const used = new Set<string>();
  for (const [uri, { label, prefix }] of chosen) {
    const fail = (reason: string): never => {
      throw optionError('namespaces', `[${JSON.stringify(uri)}]: ${reason}`);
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
  const namespaces = model.namespaces
    .toSorted((a, b) => (a.uri < b.uri ? -1 : 1))
    .map((namespace) => {
      const choice = chosen.get(namespace.uri) ?? {};
      const spellings: Candidates = choice.label === undefined ? labelCandidates(namespace) : [choice.label];
      return { namespace, choice, spellings };
    });

  const labelled = allocate(namespaces, ({ namespace, choice, spellings }) =>
    labelClaim(namespace.uri, spellings, choice.label !== undefined),
  ).map(([{ namespace, choice, spellings }, lowerCase]) => {
    const label = spellings.find((spelling) => spelling.toLowerCase() === lowerCase) ?? lowerCase;
    return { namespace, choice, label };
  });
  const prefixed = allocate(labelled, ({ namespace, label, choice }) =>
    prefixClaim(namespace, label, choice.prefix),
  );

  const plans = new Map<string, NamespacePlan>();
  for (const [{ namespace, label }, prefix] of prefixed) {
    const { uri, elementFormDefault } = namespace;
    plans.set(uri, { uri, label, prefix, qualified: elementFormDefault === 'qualified' });
  }
  return plans;
}
