import { isFault } from '../base/fault.js';
import type { Details } from '../binding/details.js';
import { fieldValueOf, spell } from '../binding/spelling.js';
import type { Datatype, WriteContext } from '../datatypes/datatype.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import type { BindingFrame } from './binding-frame.js';

/** Whether the validator's value is the field's, and is written as something equal. That is the usual case. */
function isPlain(valueOrFault: unknown, fieldType: Datatype, actual: Datatype): boolean {
  return fieldType === actual && !actual.needsSpelling && !isFault(valueOrFault);
}

function hasNotes({ text, unread }: Details): boolean {
  return text !== undefined || unread !== undefined;
}

/** Turns validated texts into field values, and notes the texts that those values would not bring back. */
export class ValueReader {
  private readonly validator: Validator;
  private readonly writeContext: WriteContext;

  constructor(validator: Validator) {
    this.validator = validator;
    const { xsdVersion, maxDigits } = validator;
    const isKnown = (): boolean => true;
    this.writeContext = {
      xsdVersion,
      maxDigits,
      resolvePrefix: (prefix) => validator.resolvePrefix(prefix),
      isEntity: isKnown,
      isNotation: isKnown,
      prefixFor: () => '',
    };
  }

  /** The value of an attribute. Undefined if it has none that fits. */
  attribute(binding: BindingFrame, use: AttributeInfo, text: string, valueOrFault: unknown): unknown {
    const { fieldType, datatype } = use;
    if (isPlain(valueOrFault, fieldType, datatype)) return valueOrFault;
    const notes: Details = {};
    const value = this.convert(text, valueOrFault, fieldType, datatype, notes);
    if (hasNotes(notes)) binding.noteValue(use.field, notes);
    return value;
  }

  /** The value of simple content. Undefined if it has none that fits. */
  content(binding: BindingFrame, frame: ValidationFrame, valueOrFault: unknown): unknown {
    const { fieldType } = binding.shape;
    const actual = frame.type?.datatype;
    if (frame.content !== 'simple' || fieldType === undefined || actual === undefined) return undefined;
    const constraint = frame.element?.constraint;
    if (constraint === undefined && isPlain(valueOrFault, fieldType, actual)) return valueOrFault;

    const { text } = frame;
    const notes: Details = {};
    const value =
      text === '' && constraint !== undefined
        ? fieldValueOf(constraint.text, fieldType, actual, constraint.context(this.validator.xsdVersion))
        : this.convert(text, valueOrFault, fieldType, actual, notes);
    // Written as nothing, a blank value would turn into the default.
    if (constraint !== undefined && text.trim() === '') notes[value === undefined ? 'unread' : 'text'] = text;
    if (hasNotes(notes)) Object.assign(binding.ownDetails, notes);
    return value;
  }

  /** Whether the writer would give a value this very text. */
  isSpeltAs(text: string, value: unknown, datatype: Datatype): boolean {
    return datatype.write(value, this.writeContext) === text;
  }

  /** The field value of a text. Notes the text where the value alone would not be written as something equal. */
  private convert(
    text: string,
    valueOrFault: unknown,
    fieldType: Datatype,
    actual: Datatype,
    notes: Details,
  ): unknown {
    const { validator } = this;
    const isValid = !isFault(valueOrFault);
    const value =
      fieldType === actual && isValid ? valueOrFault : fieldValueOf(text, fieldType, actual, validator);
    if (value === undefined) {
      notes.unread = text;
      return undefined;
    }
    const written = spell(value, fieldType, actual, this.writeContext);
    if (written === text) return value;
    const isEqual =
      isValid &&
      !isFault(written) &&
      !actual.check(written, validator) &&
      actual.key(written, validator) === actual.key(text, validator);
    // A date that equals an enumerated one is held as that one.
    const isRespelt = typeof value === 'string' && written !== actual.normalize(text);
    if (!isEqual || isRespelt) notes.text = text;
    return value;
  }
}
