// `format-number` with the default decimal format (XSLT 2.0, 16.4).
import { quote } from '../base/wording.js';
import { fail } from '../xpath/error.js';
import type { Numeric } from '../xpath/values/atomic.js';
import { toDecimal, toNumber } from '../xpath/values/cast.js';

/** A prefix, the digits before the point, those after it, and a suffix. */
const SUB_PICTURE = /^([^#0,.]*)([#,]*[0,]*)(?:\.([0,]*[#,]*))?([^#0,.]*)$/;

const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;

/** Puts the picture's separators among the digits. Both start at the point. */
function grouped(digits: string[], picture: string, repeats: boolean): string[] {
  const sizes = picture
    .split(',')
    .map(({ length }) => length)
    .slice(0, -1);
  const [size] = sizes;
  const isRegular = repeats && !!size && sizes.every((each) => each === size);
  let total = 0;
  const places = sizes.map((each) => (total += each));
  return digits.map((digit, i) =>
    i > 0 && (isRegular ? i % size === 0 : places.includes(i)) ? `,${digit}` : digit,
  );
}

const reversed = (text: string): string => [...text].reverse().join('');

export function formatNumber(number: Numeric | undefined, picture: string): string {
  const value = number ? toNumber(number) : NaN;
  const isNegative = value < 0 || Object.is(value, -0);
  const [positive = '', negative, third] = picture.split(';');
  const parts = SUB_PICTURE.exec((isNegative ? negative : undefined) ?? positive);
  const [, prefix = '', whole = '', fraction = '', suffix = ''] = parts ?? [];
  if (third !== undefined || !/[#0]/.test(whole + fraction))
    fail('XTDE1310', `${quote(picture)} is not a picture of a number, such as "#,##0.00"`);
  if (!number || Number.isNaN(value)) return 'NaN';
  const start = isNegative && negative === undefined ? `-${prefix}` : prefix;
  if (number.kind === 'floating' && !Number.isFinite(value)) return `${start}Infinity${suffix}`;

  const factor = (prefix + suffix).includes('%') ? 100 : (prefix + suffix).includes('‰') ? 1000 : 1;
  const { text } = toDecimal(number).multiply(factor).round(count(fraction, /[#0]/g), 'halfEven');
  const [wholeDigits = '', fractionDigits = ''] = text.replace('-', '').split('.');
  const after = fractionDigits.replace(/0+$/, '').padEnd(count(fraction, /0/g), '0');
  const before = wholeDigits.replace(/^0/, '').padStart(count(whole, /0/g) || (after ? 0 : 1), '0');
  const left = reversed(grouped([...reversed(before)], reversed(whole), true).join(''));
  return `${start}${left}${after && '.'}${grouped([...after], fraction, false).join('')}${suffix}`;
}
