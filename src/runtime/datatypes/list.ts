import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { appendText } from '../xml/characters.js';
import type { CompiledType } from './compiled-type.js';
import type { WriteContext } from './datatype.js';
import { wrongKind, type Codec, type Family } from './family.js';

function endOfItem(text: string, start: number): number {
  const end = text.indexOf(' ', start);
  return end < 0 ? text.length : end;
}

/** The items of a collapsed text. */
export function itemsOf(text: string): string[] {
  // Twice as fast as `split` for the short lists that are usual.
  if (text !== '' && !text.includes(' ')) return [text];
  const items: string[] = [];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = endOfItem(text, start);
    items.push(text.slice(start, end));
  }
  return items;
}

function faultOfItem(index: number, { code, message, mismatch }: Fault): Fault {
  return new Fault(code, `item ${index + 1} of the list: ${message}`, mismatch);
}

/** Converts each item of an array, and stops at a fault. */
function mapItems<T, R>(items: readonly T[], convert: (item: T) => R | Fault): R[] | Fault {
  // An array that has grown would keep spare room, which for a short list is most of its size.
  const results = new Array<R>(items.length);
  let count = 0;
  for (const item of items) {
    const result = convert(item);
    if (result instanceof Fault) return faultOfItem(count, result);
    results[count++] = result;
  }
  return results;
}

function mapArray<R>(value: unknown, convert: (item: unknown) => R | Fault): R[] | Fault {
  return Array.isArray(value) ? mapItems(value, convert) : wrongKind(value, 'an array');
}

function oneItem(text: string | Fault): string | Fault {
  if (typeof text !== 'string' || /^[^ \t\n\r]+$/.test(text)) return text;
  return new Fault('cvc-datatype-valid.1.2.2', `${quote(text)} would not be read back as one item`);
}

function listText(value: unknown, item: CompiledType, context: WriteContext): string | Fault {
  if (!Array.isArray(value)) return wrongKind(value, 'an array');
  let text = '';
  for (let index = 0; index < value.length; index++) {
    const part = oneItem(item.write(value[index], context));
    if (typeof part !== 'string') return faultOfItem(index, part);
    text = index === 0 ? part : appendText(text, ` ${part}`);
  }
  return text;
}

function listCodec(item: CompiledType): Codec {
  return {
    kind: 'list',
    fallible: !!item.codec.fallible,
    verbatim: item.verbatim,
    read: (text, context) => mapItems(itemsOf(text), (part) => item.value(part, context)),
    write: (value, context) => listText(value, item, context),
    coerce: (init) => mapArray(init, (part) => item.coerce(part)),
    toJson: (value) => mapArray(value, (part) => item.toJson(part)),
    fromJson: (json) => mapArray(json, (part) => item.fromJson(part)),
    salvage(text, context) {
      const values = mapItems(itemsOf(text), (part) => item.salvage(part, context));
      return Array.isArray(values) && !values.includes(undefined) ? values : undefined;
    },
  };
}

export function listFamily(item: CompiledType): Family {
  return {
    primitive: 'list',
    codec: listCodec(item),
    contextual: item.contextual,
    test(text, context) {
      for (let start = 0, end; start < text.length; start = end + 1) {
        end = endOfItem(text, start);
        if (item.failedCheck(text.slice(start, end), context)) return false;
      }
      return true;
    },
    explain(text, context) {
      const result = mapItems(itemsOf(text), (part) => item.check(part, context));
      return result instanceof Fault ? result : 'expected a list';
    },
    // A list of one equals its item (XSD 1.1 Part 1, 3.11.4).
    key(text, context) {
      const keys = itemsOf(text).map((part) => item.key(part, context));
      return keys.length === 1 ? keys.join('') : JSON.stringify(keys);
    },
    length: (text) => itemsOf(text).length,
    unit: 'item',
    identifiers: item.hasIdentifiers
      ? (text, context, visit) => itemsOf(text).forEach((part) => item.identifiers(part, context, visit))
      : undefined,
  };
}
