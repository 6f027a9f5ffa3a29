import type { IssueLocation } from '../base/issue.js';
import { quote, suggest } from '../base/wording.js';
import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import type { ExpandedName } from '../meta/name-table.js';
import { detach } from '../xml/characters.js';
import type { Validator } from './validator.js';

/** Looking for a close match among more IDs than this would take too long. */
const MAX_SUGGESTED = 2000;
const MAX_DOUBTED = 10_000;
/** Only the start of a doubted text is kept. */
const DOUBTED_LENGTH = 60;

/** The IDs of a document, and the references that still wait for theirs. */
export class IdTable {
  /** For each ID, the ordinal of the element that it names. */
  private readonly ordinals = new Map<string, number>();
  private readonly waiting = new Map<string, IssueLocation>();
  private doubted: Set<string> | undefined = undefined;
  private readonly validator: Validator;

  constructor(validator: Validator) {
    this.validator = validator;
  }

  has(id: string): boolean {
    return this.ordinals.has(id);
  }

  /** Takes an ID, which must be no slice of a longer text. False, with nothing changed, if it is used already. */
  add(id: string, ordinal: number): boolean {
    if (this.ordinals.has(id)) return false;
    this.ordinals.set(id, ordinal);
    if (this.waiting.size > 0) this.waiting.delete(id);
    return true;
  }

  /** Takes a valid value of the current element, or of one of its attributes. */
  note(
    text: string,
    datatype: Datatype,
    context: ReadContext,
    attribute: ExpandedName | undefined,
    index: number,
  ): void {
    const { validator, ordinals, waiting } = this;
    const { frame } = validator;
    // An ID in an element's content names that element's parent.
    const named = attribute ? frame : frame.parent;
    const isXsd11 = validator.xsdVersion === '1.1';
    datatype.identifiers(text, context, (id, isReference) => {
      const ordinal = ordinals.get(id);
      if (isReference) {
        if (ordinal === undefined && !waiting.has(id))
          waiting.set(detach(id), validator.locate(attribute, index));
      } else if (ordinal !== undefined) {
        // In XSD 1.1 an element may have the same ID more than once.
        if (!isXsd11 || ordinal !== named.ordinal)
          validator.report('cvc-id.2', `the ID ${quote(id)} is used twice`, attribute, index, {
            mismatch: { found: id },
          });
      } else if (!isXsd11 || named.depth >= 0) {
        this.add(detach(id), named.ordinal);
        for (const extension of validator.extensions) extension.identifier?.(id, named.value ?? frame.value);
      }
    });
  }

  /** Takes a text that was not validated. After a fault, a reference to it may dangle only because of that fault. */
  doubt(text: string): void {
    if (this.validator.issueCount > 0 && (this.doubted ??= new Set()).size < MAX_DOUBTED)
      this.doubted.add(detach(text.trim().slice(0, DOUBTED_LENGTH)));
  }

  isDoubted(text: string): boolean {
    return this.doubted?.has(text.slice(0, DOUBTED_LENGTH)) === true;
  }

  reportDangling(): void {
    const { ordinals, validator } = this;
    for (const [id, location] of this.waiting) {
      if (this.isDoubted(id)) continue;
      const match =
        ordinals.size <= MAX_SUGGESTED && validator.isExplaining ? suggest(id, ordinals.keys()) : '';
      validator.reportAt(location, 'cvc-id.1', `no element has the ID ${quote(id)}${match}`, { found: id });
    }
  }
}
