import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { describeCharacterAt, findIllegalCharacter } from '../xml/characters.js';
import { wrongKind, type Codec, type Family } from './family.js';

function asText(value: unknown): string | Fault {
  return typeof value === 'string' ? value : wrongKind(value, 'a string');
}

export const stringCodec: Codec = {
  kind: 'string',
  verbatim: true,
  read: asText,
  write: asText,
  coerce: asText,
  toJson: asText,
  fromJson: asText,
};

/** A small integer, which compares quicker than `Infinity`. */
const LONGEST_SHORTCUT = 1_000_000;
const SURROGATE_MASK = 0xfc00;
const LOW_SURROGATE = 0xdc00;

function countCodePoints(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & SURROGATE_MASK) === LOW_SURROGATE) count--;
  return count;
}

/** A family of strings that stand for themselves. */
export function textFamily(test: Family['test'], explain: Family['explain'], rest?: Partial<Family>): Family {
  return { primitive: 'string', codec: stringCodec, test, explain, length: countCodePoints, ...rest };
}

export const stringFamily = /* @__PURE__ */ textFamily(
  () => true,
  () => 'expected text',
  {
    // The facets count characters, and each of those may take two units.
    validLengths: ({ length, minLength = 0, maxLength = LONGEST_SHORTCUT }) => [
      2 * Math.max(minLength, length ?? 0) - 1,
      Math.min(maxLength, length ?? LONGEST_SHORTCUT),
    ],
  },
);

/** Finds a character that XML forbids in a value outside any document, which no scanner or writer has checked. */
export function characterFault(text: string): Fault | undefined {
  const at = findIllegalCharacter(text);
  if (at < 0) return undefined;
  return new Fault(
    'cvc-datatype-valid.1.2.1',
    `${quote(text)} has the character ${describeCharacterAt(text, at)}, which XML cannot hold`,
  );
}
