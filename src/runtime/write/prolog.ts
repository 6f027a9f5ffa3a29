// The option `prolog`. An item that XML could not hold as it is, or whose text would end it early, is refused.
import { isRecord, type Option } from '../base/option-table.js';
import { describeValue } from '../base/wording.js';
import { findIllegalCharacter } from '../xml/characters.js';
import { nameOf } from '../xml/name-cache.js';
import { isNcName } from '../xml/names.js';

/** What may stand between the XML declaration and the root. */
export type PrologItem =
  | { readonly instruction: string; readonly data?: string | undefined }
  | { readonly comment: string }
  | DoctypeItem;

export interface DoctypeItem {
  readonly doctype: string;
  readonly publicId?: string | undefined;
  readonly systemId?: string | undefined;
}

const PUBLIC_ID = /^[-\w '()+,./:=?;!*#@$%]*$/;

/** The keys of each kind of item, the first of which names the kind, and what their texts must keep to. */
const KINDS: readonly Readonly<Record<string, (text: string) => boolean>>[] = [
  { instruction: (name) => isNcName(name) && !/^xml$/i.test(name), data: (data) => !data.includes('?>') },
  { comment: (text) => !/--|-$/.test(text) },
  {
    doctype: (name) => nameOf(name) !== undefined,
    publicId: (id) => PUBLIC_ID.test(id),
    systemId: isLiteral,
  },
];

/** Whether one of the two quotation marks can enclose it. */
export function isLiteral(text: string): boolean {
  return findIllegalCharacter(text) < 0 && !(text.includes('"') && text.includes("'"));
}

function itemFault(item: unknown, name: string): string | undefined {
  const given = isRecord(item) ? item : {};
  const kind = KINDS.find((each) => given[Object.keys(each)[0] ?? ''] !== undefined);
  if (kind === undefined) return `${name} must have an instruction, a comment or a doctype`;
  for (const [key, text] of Object.entries(given)) {
    const isText = typeof text === 'string' && findIllegalCharacter(text) < 0;
    const isSound = isText && Object.hasOwn(kind, key) && kind[key]?.(text);
    if (!isSound && text !== undefined) return `XML cannot hold ${describeValue(text)} as ${name}.${key}`;
  }
  return given.publicId !== undefined && given.systemId === undefined
    ? `${name} needs a systemId too`
    : undefined;
}

export const prologOption: Option<readonly PrologItem[]> = {
  faultOf(items, name) {
    if (!Array.isArray(items)) return `${name} must be an array, not ${describeValue(items)}`;
    const fault = items.map((item, index) => itemFault(item, `${name}[${index}]`)).find(Boolean);
    return fault ?? (items.filter(isDoctype).length > 1 ? `${name} can have only one doctype` : undefined);
  },
};

export function isDoctype(item: PrologItem): item is DoctypeItem {
  return 'doctype' in item && item.doctype !== undefined;
}
