import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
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

function codePoints(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xdc00) count--;
  return count;
}

/** A family of strings that stand for themselves. */
export function textFamily(test: Family['test'], explain: Family['explain'], rest?: Partial<Family>): Family {
  return { primitive: 'string', codec: stringCodec, test, explain, length: codePoints, ...rest };
}

export const stringFamily = /* @__PURE__ */ textFamily(
  () => true,
  () => 'expected text',
);

/** For a lone value, which no XML reader or writer has looked at. */
export function characterFault(text: string): Fault | undefined {
  const found = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.exec(text);
  if (!found) return undefined;
  const code = text.charCodeAt(found.index).toString(16).toUpperCase().padStart(4, '0');
  return new Fault(
    'cvc-datatype-valid.1.2.1',
    `${quote(text)} has the character U+${code}, which XML cannot hold`,
  );
}
