import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import type { CompiledType } from './compiled-type.js';
import { unlessFault, wrongKind, type Codec, type Family } from './family.js';

/** The items of a collapsed text. */
export function itemsOf(text: string): string[] {
  // Twice as fast as `split` for the short lists that are usual.
  const items: string[] = [];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf(' ', start);
    if (end < 0) end = text.length;
    items.push(text.slice(start, end));
  }
  return items;
}

/** Converts each item of an array, and stops at a fault. */
function mapItems<T, R>(items: readonly T[], convert: (item: T) => R | Fault): R[] | Fault {
  const results: R[] = [];
  for (const item of items) {
    const result = convert(item);
    if (result instanceof Fault) {
      return new Fault(
        result.code,
        `item ${results.length + 1} of the list: ${result.message}`,
        result.mismatch,
      );
    }
    results.push(result);
  }
  return results;
}

function mapArray<R>(value: unknown, convert: (item: unknown) => R | Fault): R[] | Fault {
  return Array.isArray(value) ? mapItems(value, convert) : wrongKind(value, 'an array');
}

function oneItem(text: string | Fault): string | Fault {
  if (text instanceof Fault || /^[^ \t\n\r]+$/.test(text)) return text;
  return new Fault('cvc-datatype-valid.1.2.2', `${quote(text)} would not be read back as one item`);
}

function listCodec(item: CompiledType): Codec {
  return {
    kind: 'list',
    fallible: !!item.codec.fallible,
    verbatim: item.verbatim,
    read: (text, context) => mapItems(itemsOf(text), (part) => item.value(part, context)),
    write: (value, context) =>
      unlessFault(
        mapArray(value, (part) => oneItem(item.write(part, context))),
        (parts) => parts.join(' '),
      ),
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
    test: (text, context) => itemsOf(text).every((part) => !item.failedCheck(part, context)),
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
