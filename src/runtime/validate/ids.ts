import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import type { Named } from './messages.js';
import type { Place, Validator } from './validator.js';
import { quote, suggest } from '../base/wording.js';
import { detach } from '../xml/characters.js';

/** Looking for a close match among more IDs than this would take too long. */
const MAX_SUGGESTED = 2000;
const MAX_DOUBTED = 10_000;

/** The IDs of a document, and the references that still wait for theirs. */
export class IdTable {
  /** For each ID, the ordinal of the element that it names. */
  readonly ordinals = new Map<string, number>();
  /** For each ID, the object that it names. Kept only on request. */
  objects: Map<string, unknown> | undefined = undefined;
  /** Quoted texts that were not validated after a fault. A reference to one may dangle only because of that fault. */
  doubted: Set<string> | undefined = undefined;
  private readonly waiting = new Map<string, Place>();
  private readonly validator: Validator;

  constructor(validator: Validator) {
    this.validator = validator;
  }

  /** Takes a valid value of the current element, or of one of its attributes. */
  note(
    text: string,
    datatype: Datatype,
    context: ReadContext,
    attribute: Named | undefined,
    index: number,
  ): void {
    const { validator, ordinals, waiting } = this;
    const owner = attribute ? validator.frame : validator.frame.parent;
    const isXsd11 = validator.xsdVersion === '1.1';
    datatype.identifiers(text, context, (name, isReference) => {
      const ordinal = ordinals.get(name);
      if (isReference) {
        if (ordinal === undefined && !waiting.has(name))
          waiting.set(detach(name), validator.place(attribute, index));
      } else if (ordinal !== undefined) {
        // In XSD 1.1 an element may have the same ID more than once.
        if (!isXsd11 || ordinal !== owner.ordinal)
          validator.report('cvc-id.2', `the ID ${quote(name)} is used twice`, attribute, index);
      } else if (!isXsd11 || owner.depth >= 0) {
        ordinals.set(detach(name), owner.ordinal);
        this.objects?.set(name, owner.value ?? validator.frame.value);
        if (waiting.size > 0) waiting.delete(name);
      }
    });
  }

  doubt(text: string): void {
    if (this.validator.issues.length > 0 && (this.doubted ??= new Set()).size < MAX_DOUBTED)
      this.doubted.add(quote(text.trim()));
  }

  reportDangling(): void {
    const { ordinals, validator } = this;
    for (const [name, place] of this.waiting) {
      if (this.doubted?.has(quote(name))) continue;
      const match =
        ordinals.size <= MAX_SUGGESTED && validator.isReporting ? suggest(name, ordinals.keys()) : '';
      validator.reportAt(place, 'cvc-id.1', `no element has the ID ${quote(name)}${match}`);
    }
  }
}
