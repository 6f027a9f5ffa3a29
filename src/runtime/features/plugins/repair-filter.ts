// Runs one call's repairs on the events, before the validator gets them.
import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { TypeInfo } from '../../meta/type-info.js';
import { declarationInWildcard } from '../../validate/attributes.js';
import type { Extension, Plugin } from '../../validate/extension.js';
import { findInstanceAttribute } from '../../validate/instance-attributes.js';
import type { Validator } from '../../validate/validator.js';
import { StartTag, type XmlHandler } from '../../xml/events.js';
import { attributesOf } from '../../xml/start-tag.js';
import type { TargetElement } from '../checks/targets.js';
import { EventFilter } from './event-filter.js';
import { nextElement } from './next-element.js';
import { applyRepairs, repairsFor, type Repair } from './repair.js';

export function createRepairExtension(plugins: readonly Plugin[], validator: Validator): Extension {
  // The writer's text comes from values, which need no repair.
  if (validator.isWriting) return {};
  const repairs = plugins as readonly Repair[]; // Nothing else has this function.
  return { filterEvents: (next) => new RepairFilter(next, repairs, validator) };
}

/** An element whose text decides whether it is there at all. Its start tag waits for that. */
interface WaitingElement {
  readonly tag: StartTag;
  readonly type: CompiledType;
  readonly repairs: readonly Repair[];
  readonly texts: string[];
}

class RepairFilter extends EventFilter {
  private readonly repairs: readonly Repair[];
  private readonly validator: Validator;
  private waiting: WaitingElement | undefined = undefined;

  constructor(next: XmlHandler, repairs: readonly Repair[], validator: Validator) {
    super(next);
    this.repairs = repairs;
    this.validator = validator;
  }

  override get wantsWhitespace(): boolean {
    return this.waiting !== undefined || this.next.wantsWhitespace;
  }

  override startElement(tag: StartTag): void {
    // A value with a child in it goes on as it is.
    if (this.waiting) this.release(this.waiting, this.waiting.texts.join(''));
    const element = nextElement(this.validator, tag);
    if (element.type && tag.attributeCount > 0) this.repairAttributes(element, element.type, tag);

    const type = element.type?.datatype;
    const repairs = type && !claimsNil(tag) ? repairsFor(this.repairs, element, undefined, type) : [];
    if (type === undefined || repairs.length === 0) return this.next.startElement(tag);
    // The scanner works out where the attributes are when it is first asked, and later their text may be gone.
    if (tag.attributeCount > 0) this.validator.source.attributePosition(0);
    this.waiting = { tag: copyOf(tag), type, repairs, texts: [] };
  }

  override text(text: string): void {
    if (this.waiting) this.waiting.texts.push(text);
    else this.next.text(text);
  }

  override endElement(): void {
    const { waiting, validator } = this;
    if (waiting) {
      const given = waiting.texts.join('');
      const text = applyRepairs(waiting.repairs, given, waiting.type, validator);
      const isRoot = validator.frame.depth < 0;
      this.waiting = undefined;
      if (text === null && !isRoot) return;
      this.release(waiting, text ?? given);
    }
    this.next.endElement();
  }

  private release({ tag }: WaitingElement, text: string): void {
    this.waiting = undefined;
    this.next.startElement(tag);
    if (text !== '') this.next.text(text);
  }

  private repairAttributes(element: TargetElement, type: TypeInfo, tag: StartTag): void {
    const { attributes } = tag;
    for (const attribute of attributesOf(tag)) {
      const declaration =
        type.attributesByName.get(attribute.namespace, attribute.local) ??
        declarationInWildcard(type, attribute);
      if (declaration === undefined) continue;
      const { datatype } = declaration;
      const repairs = repairsFor(this.repairs, element, declaration, datatype);
      const text = applyRepairs(repairs, attribute.value, datatype, this.validator);
      if (text !== null) attribute.value = text;
      else {
        // The source fills these records again, so one that is left out goes behind those in use.
        attributes.push(...attributes.splice(attributes.indexOf(attribute), 1));
        tag.attributeCount--;
      }
    }
  }
}

/** Such an element has no text to repair. If its `xsi:nil` is wrong, the validator must get to say so. */
function claimsNil(tag: StartTag): boolean {
  const text = findInstanceAttribute(tag, 'nil')?.value.trim() ?? 'false';
  return text !== 'false' && text !== '0';
}

function copyOf(tag: StartTag): StartTag {
  const attributes = attributesOf(tag).map((attribute) => ({ ...attribute }));
  return Object.assign(new StartTag(), tag, { attributes });
}
