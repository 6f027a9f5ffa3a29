const mark: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.records');

/** Stands in a list for items that are made while the document is written. */
export interface Records {
  readonly [mark]: Iterable<unknown> | AsyncIterable<unknown>;
}

/** A list for `writeXmlStream`, whose items are taken from `records` one at a time while it writes. */
export function streamed<T>(records: Iterable<T> | AsyncIterable<T>): T[] {
  return [{ [mark]: records } as T]; // Only the writer looks inside, and it knows the mark.
}

export function recordsOf(item: unknown): Records[typeof mark] | undefined {
  // The mark is on nothing else.
  return typeof item === 'object' && item !== null && mark in item ? (item as Records)[mark] : undefined;
}

const taken = /* @__PURE__ */ new WeakSet<object>();

/** A generator or a stream that was run through gives nothing the next time, which would pass for an empty list. */
export function takeRecords(item: unknown): Records[typeof mark] {
  const records = recordsOf(item)!;
  if (taken.has(records))
    throw new TypeError('these streamed records were written already. Call streamed() with a new source');
  if (!Array.isArray(records)) taken.add(records);
  return records;
}
