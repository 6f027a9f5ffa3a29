// The declaration of an envelope that may hold given headers, bodies and fault details.
import type { Settings } from '../../base/definitions.js';
import { any, choice, ref, sequence } from '../../meta/builders.js';
import { elementOfClass } from '../../meta/class-meta.js';
import type { ElementReferenceDefinition, ParticleDefinition } from '../../meta/definitions.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Schema } from '../../meta/schema.js';
import type { MessageDefinition, PartDefinition, SoapVersion } from '../definitions.js';
import { VERSIONS } from '../versions.js';
import { defineContainer } from './container.js';
import { distinctParts, namesOfPart } from './parts.js';

export interface EnvelopeContent {
  /** Header blocks that are not among these are kept without validation. So are the entries of a detail. */
  readonly headers?: readonly PartDefinition[];
  readonly details?: readonly PartDefinition[];
  /** The body is one of these, or a fault. A schema stands for any number of its global elements. */
  readonly bodies?: readonly MessageDefinition[] | Schema;
  /** Whether a body's first element may come again. */
  readonly repeats?: boolean;
}

/** What may be read. */
export interface Grammar {
  readonly settings: Settings;
  /** Undefined for a version that is not accepted. */
  envelopeFor(version: SoapVersion): ElementInfo | undefined;
}

/** A container holds all its children in this one list. They are taken from the events, not from the list. */
const ITEMS = 'items';
const ANY_NUMBER = { min: 0, max: Infinity };
/** SOAP 1.2, part 2, 4.2.2: its `result` may come first in the wrapper of a reply. */
const RPC_NAMESPACE = 'http://www.w3.org/2003/05/soap-rpc';

function particleOf(part: PartDefinition): ParticleDefinition {
  const [tag = ''] = namesOfPart(part);
  return { ...part, field: ITEMS, tag };
}

/** Any elements in any order, of which these are validated. */
function anyOrder(parts: readonly PartDefinition[]): ParticleDefinition {
  const declared = distinctParts(parts);
  const others = any(ITEMS, { process: 'skip', notNames: declared.flatMap(namesOfPart) });
  return choice([...declared.map(particleOf), others], ANY_NUMBER);
}

function container(
  name: ExpandedName,
  settings: Settings,
  content: ParticleDefinition,
  isMixed = false,
): ElementReferenceDefinition {
  const objectClass = defineContainer(name, settings, {
    content,
    ...(isMixed ? { mixed: ITEMS } : { fields: [{ field: ITEMS, list: true, tagged: true }] }),
    anyAttribute: { field: 'attributes', process: 'skip' },
  });
  return ref(ITEMS, objectClass);
}

/** Servers get the order, the namespaces and even the version of a fault's children wrong, so any are taken. */
function faultParticle(
  namespace: string,
  settings: Settings,
  details: readonly PartDefinition[],
): ParticleDefinition {
  const detailNames = ['', namespace].flatMap((each) => [
    { namespace: each, local: 'detail' },
    { namespace: each, local: 'Detail' },
  ]);
  const detailParts = detailNames.map((name) => container(name, settings, anyOrder(details), true));
  return container({ namespace, local: 'Fault' }, settings, anyOrder(detailParts), true);
}

function bodyParticles({ wrapper, body = [] }: MessageDefinition, settings: Settings): ParticleDefinition[] {
  if (!wrapper) return body.map(particleOf);
  // WS-I R2735 puts the parts in no namespace. node-soap and others put them in the wrapper's, which is as clear.
  const parts = body.map((part) =>
    part.kind === 'element' && wrapper.namespace !== ''
      ? choice([particleOf(part), particleOf({ ...part, namespace: wrapper.namespace })])
      : particleOf(part),
  );
  const result = any(ITEMS, { process: 'skip', namespaces: [RPC_NAMESPACE], min: 0 });
  const name = { namespace: wrapper.namespace, local: wrapper.name };
  return [particleOf(container(name, settings, sequence([result, ...parts])))];
}

function bodyContent(
  { bodies = [], details = [], repeats }: EnvelopeContent,
  namespace: string,
  settings: Settings,
): ParticleDefinition {
  const fault = faultParticle(namespace, settings, details);
  const max = repeats ? Infinity : 1;
  if ('tables' in bodies)
    return choice([fault, any(ITEMS, { declarations: bodies, notNamespaces: [namespace], max })]);
  const alternatives = bodies.map((message) => bodyParticles(message, settings));
  const filled = alternatives.filter((particles) => particles.length > 0);
  const min = filled.length < alternatives.length ? 0 : 1;
  return choice([...filled.map((particles) => sequence(particles, { max })), fault], { min });
}

function envelopeOf(version: SoapVersion, settings: Settings, content: EnvelopeContent): ElementInfo {
  const { namespace } = VERSIONS[version];
  const header = container({ namespace, local: 'Header' }, settings, anyOrder(content.headers ?? []));
  const body = container({ namespace, local: 'Body' }, settings, bodyContent(content, namespace, settings));
  // SOAP 1.1, 4.1.1. Version 1.2 has dropped these.
  const trailers = any(ITEMS, { process: 'skip', notNamespaces: [namespace, ''], ...ANY_NUMBER });
  const children = [{ ...header, min: 0 }, body, ...(version === '1.1' ? [trailers] : [])];
  return elementOfClass(container({ namespace, local: 'Envelope' }, settings, sequence(children)).element);
}

/** Accepts both versions, and declares each envelope when it is first read. */
export function grammarOf(settings: Settings, content: EnvelopeContent): Grammar {
  const envelopes: Partial<Record<SoapVersion, ElementInfo>> = {};
  return {
    settings,
    envelopeFor: (version) => (envelopes[version] ??= envelopeOf(version, settings, content)),
  };
}
