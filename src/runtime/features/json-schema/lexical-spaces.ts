// What the built-in types that are held as strings ask of them. JSON Schema's formats do not fit: `date-time` needs a
// time zone, which `xs:dateTime` does not.
import { NAME_PART, NAME_START } from '../../xml/names.js';
import type { JsonSchema } from './definitions.js';

const YEAR = '-?([1-9][0-9]{3,}|0[0-9]{3})';
const MONTH = '(0[1-9]|1[0-2])';
const MONTH_AND_DAY = `(${MONTH}-(0[1-9]|[12][0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)`;
const TIME = '(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)';
export const ZONE = '(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))';
const DECIMAL = '([0-9]+(\\.[0-9]*)?|\\.[0-9]+)';
const DAYS_AND_TIME = `([0-9]+D)?(T([0-9]+H)?([0-9]+M)?(${DECIMAL}S)?)?`;
const YEARS_AND_MONTHS = '([0-9]+Y)?([0-9]+M)?';

function matching(source: string): JsonSchema {
  return { pattern: `^${source}$` };
}

function duration(parts: string): JsonSchema {
  return { ...matching(`-?P${parts}`), not: { pattern: '[PT]$' } };
}

/** By the name of a built-in type, or of its primitive type. */
export function lexicalSpace(name: string): JsonSchema | undefined {
  switch (name) {
    case 'normalizedString':
      return { not: { pattern: '[\\t\\n\\r]' } };
    case 'token':
      return { not: { pattern: '[\\t\\n\\r]|^ | $|  ' } };
    case 'language':
      return matching('[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*');
    case 'NMTOKEN':
      return matching(`[${NAME_PART}:]+`);
    case 'Name':
      return matching(`[${NAME_START}:][${NAME_PART}:]*`);
    case 'NCName':
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return matching(`[${NAME_START}][${NAME_PART}]*`);
    case 'QName':
      return matching(`(\\{[\\s\\S]*\\})?[${NAME_START}][${NAME_PART}]*`);
    case 'decimal':
      return matching(`[+-]?${DECIMAL}`);
    case 'dateTime':
      return matching(`${YEAR}-${MONTH_AND_DAY}T${TIME}${ZONE}?`);
    case 'date':
      return matching(`${YEAR}-${MONTH_AND_DAY}${ZONE}?`);
    case 'time':
      return matching(`${TIME}${ZONE}?`);
    case 'gYearMonth':
      return matching(`${YEAR}-${MONTH}${ZONE}?`);
    case 'gYear':
      return matching(`${YEAR}${ZONE}?`);
    case 'gMonthDay':
      return matching(`--${MONTH_AND_DAY}${ZONE}?`);
    case 'gMonth':
      return matching(`--${MONTH}${ZONE}?`);
    case 'gDay':
      return matching(`---(0[1-9]|[12][0-9]|3[01])${ZONE}?`);
    case 'duration':
      return duration(YEARS_AND_MONTHS + DAYS_AND_TIME);
    case 'yearMonthDuration':
      return duration(YEARS_AND_MONTHS);
    case 'dayTimeDuration':
      return duration(DAYS_AND_TIME);
    default:
      return undefined;
  }
}
