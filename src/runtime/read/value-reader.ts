import type { Datatype, WriteContext } from '../datatypes/datatype.js';
import { isFault } from '../base/fault.js';
import type { XmlDetails } from '../binding/details.js';
import type { Frame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import { heldValue, spell } from '../binding/spelling.js';
import type { Target } from './target.js';

/** Turns judged texts into field values, and notes the texts that those values would not bring back. */
export class ValueReader {
  private readonly validator: Validator;
  private readonly writeContext: WriteContext;

  constructor(validator: Validator) {
    this.validator = validator;
    const { xsdVersion, maxDigits } = validator;
    const isKnown = (): boolean => true;
    const resolvePrefix = (prefix: string): string | undefined => validator.resolvePrefix(prefix);
    this.writeContext = {
      xsdVersion,
      maxDigits,
      resolvePrefix,
      isEntity: isKnown,
      isNotation: isKnown,
      prefixFor: () => '',
    };
  }

  /** The value of simple content. Undefined if it has none that fits. */
  content(target: Target, frame: Frame, read: unknown): unknown {
    if (frame.content !== 'simple') return undefined;
    const held = target.shape.held!;
    const actual = frame.type!.datatype!;
    const constraint = frame.element!.constraint;
    let value = read;
    if (held !== actual || actual.needsSpelling || constraint !== undefined || isFault(read)) {
      const notes: XmlDetails = {};
      if (frame.text !== '' || constraint === undefined)
        value = this.hold(frame.text, read, held, actual, notes);
      else value = heldValue(constraint.text, held, actual, constraint.context(this.validator.xsdVersion));
      // Written as nothing, a blank value would turn into the default.
      if (constraint !== undefined && frame.text.trim() === '')
        notes[value === undefined ? 'unread' : 'text'] = frame.text;
      if ((notes.text ?? notes.unread) !== undefined) Object.assign(target.ownDetails, notes);
    }
    return value;
  }

  /** The field value of a text. Notes the text where the value alone would not be written as something equal. */
  hold(text: string, read: unknown, held: Datatype, actual: Datatype, notes: XmlDetails): unknown {
    const { validator } = this;
    const value = held === actual && !isFault(read) ? read : heldValue(text, held, actual, validator);
    const written = value === undefined ? undefined : spell(value, held, actual, this.writeContext);
    if (written === undefined) notes.unread = text;
    else if (written !== text) {
      const isEqual =
        !isFault(read) &&
        !isFault(written) &&
        !actual.check(written, validator) &&
        actual.key(written, validator) === actual.key(text, validator);
      // A date that equals an enumerated one is held as that one.
      if (!isEqual || (typeof value === 'string' && written !== actual.normalize(text))) notes.text = text;
    }
    return value;
  }
}
