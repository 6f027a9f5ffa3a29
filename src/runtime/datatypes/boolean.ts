import type { Fault } from '../base/fault.js';
import { unlessFault, wrongKind, type Family } from './family.js';

function asBoolean(value: unknown): boolean | Fault {
  return typeof value === 'boolean' ? value : wrongKind(value, 'a boolean');
}

function isTrue(text: string): boolean {
  return text === 'true' || text === '1';
}

function suggestion(text: string): string {
  if (/^(true|t|yes|y|on)$/i.test(text)) return '. Did you mean "true"?';
  return /^(false|f|no|n|off)$/i.test(text) ? '. Did you mean "false"?' : '';
}

export const booleanFamily: Family = {
  primitive: 'boolean',
  codec: {
    kind: 'boolean',
    read: isTrue,
    write: (value) => unlessFault(asBoolean(value), String),
    coerce: asBoolean,
    toJson: asBoolean,
    fromJson: asBoolean,
  },
  test: (text) => isTrue(text) || text === 'false' || text === '0',
  explain: (text) => `expected true, false, 1 or 0${suggestion(text)}`,
  key: (text) => `${isTrue(text)}`,
  spellings: (text) => [isTrue(text) ? '1' : '0'],
};
