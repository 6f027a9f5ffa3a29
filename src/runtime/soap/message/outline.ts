// Notes the structure of a message while the validator reads it. That is known even where the message is not valid.
import { quote } from '../../base/wording.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Extension } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { RootPolicy } from '../../validate/roots.js';
import type { Validator } from '../../validate/validator.js';
import type { StartTag } from '../../xml/events.js';
import { findAttribute } from '../../xml/start-tag.js';
import type { SoapVersion } from '../definitions.js';
import { versionOf, VERSIONS } from '../versions.js';
import { isContainer } from './container.js';
import type { Grammar } from './grammar.js';
import { nameText } from './parts.js';
import { BLOCK_DEPTH, soapAttributes } from './soap-attributes.js';

/** A container, or a child of one. */
export interface Entry extends ExpandedName {
  /** Absent where it was not validated. */
  readonly element: ElementInfo | undefined;
  /** Its object, or the bare value of a simple type. */
  value: unknown;
  /** Present for a container. */
  readonly children: Entry[] | undefined;
  /** The text directly in a container. */
  text: string;
  /** For a header block: whether it is meant for the message's last receiver, and has `mustUnderstand`. */
  readonly isForUs: boolean;
  readonly isMandatory: boolean;
}

/** A comment or an instruction, or the start of what follows them in the prolog. */
const PROLOG_MARKUP = /<!--.*?-->|<\?.*?\?>|<!DOCTYPE|</gs;

function hasDoctype(prolog: string): boolean {
  for (const [markup] of prolog.matchAll(PROLOG_MARKUP)) {
    if (markup === '<!DOCTYPE' || markup === '<') return markup !== '<';
  }
  return false;
}

function targeting(tag: StartTag, version: SoapVersion): Pick<Entry, 'isForUs' | 'isMandatory'> {
  const { namespace, roleAttribute, ownRoles } = VERSIONS[version];
  const valueOf = (local: string): string | undefined => findAttribute(tag, namespace, local)?.value.trim();
  // A value that is no boolean is taken as true, since ignoring the block could do harm.
  const isMandatory = !['0', 'false'].includes(valueOf('mustUnderstand') ?? '0');
  return { isForUs: ownRoles.includes(valueOf(roleAttribute) ?? ''), isMandatory };
}

export class Outline {
  /** The name of the document's root, once that has started. */
  root: ExpandedName | undefined = undefined;
  /** Present once an envelope of an accepted version has started. */
  version: SoapVersion | undefined = undefined;
  readonly headers: Entry[] = [];
  readonly body: Entry[] = [];
  readonly roots: RootPolicy;
  private readonly open: Entry[] = [];
  private readonly isStreaming: boolean;
  private prolog = '';

  /** While streaming, it keeps nothing but a fault. */
  constructor(grammar: Grammar, isStreaming = false) {
    this.isStreaming = isStreaming;
    this.roots = {
      settings: grammar.settings,
      find: (frame, validator) => this.findEnvelope(grammar, frame, validator),
    };
  }

  get fault(): Entry | undefined {
    return this.body.find(isFault);
  }

  /** For one run of the validator. */
  get extension(): Extension {
    return {
      ...soapAttributes,
      filterText: (chunk) => {
        if (!this.root) this.prolog += chunk;
        return chunk;
      },
      wantsObject: (frame) => frame.depth === BLOCK_DEPTH && frame.parent.local === 'Body' && isFault(frame),
      open: (frame, tag) => this.enter(frame, tag),
      text: (frame, text) => {
        const entry = this.open[frame.depth];
        if (entry?.children) entry.text += text;
      },
      close: (frame) => {
        const entry = frame.depth === this.open.length - 1 ? this.open.pop() : undefined;
        if (entry) entry.value = frame.value;
      },
    };
  }

  private findEnvelope(
    grammar: Grammar,
    { namespace, local }: ExpandedName,
    validator: Validator,
  ): ElementInfo {
    this.root ??= { namespace, local };
    const version = local === 'Envelope' ? versionOf(namespace) : undefined;
    const envelope = version && grammar.envelopeFor(version);
    if (!envelope) {
      const message = `expected a SOAP envelope, but found ${quote(nameText(this.root))}`;
      return validator.stop('cvc-elt.1', message);
    }
    this.version = version;
    // SOAP 1.1, 3, and SOAP 1.2, part 1, 5.
    if (hasDoctype(this.prolog)) validator.stop('syntax', 'a SOAP message cannot have a DOCTYPE');
    return envelope;
  }

  private enter(frame: ValidationFrame, tag: StartTag): void {
    const { open, version } = this;
    const { depth, namespace, local, element } = frame;
    const siblings = depth === 0 ? [] : open[depth - 1]?.children;
    if (!siblings || !version) return;
    if (this.isStreaming && depth === BLOCK_DEPTH && !isFault(frame)) return;
    let children: Entry[] | undefined;
    if (isContainer(element?.objectClass)) {
      const sections: Record<string, Entry[]> = depth === 1 ? { Header: this.headers, Body: this.body } : {};
      children = Object.hasOwn(sections, local) ? sections[local] : [];
    }
    const entry = {
      namespace,
      local,
      element,
      value: undefined,
      children,
      text: '',
      ...targeting(tag, version),
    };
    siblings.push(entry);
    open.push(entry);
  }
}

function isFault({ namespace, local }: ExpandedName): boolean {
  return local === 'Fault' && versionOf(namespace) !== undefined;
}
