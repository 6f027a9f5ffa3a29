// Lists whose items are made only while the document is written.

const mark: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.records');

export type Records = Iterable<unknown> | AsyncIterable<unknown>;

/** A list for `writeXmlStream`, whose items are taken from `records` one at a time while it writes. */
export function streamed<T>(records: Iterable<T> | AsyncIterable<T>): T[] {
  return [{ [mark]: records } as T]; // Only the writer looks inside, and it knows the mark.
}

/** The records that a list's item stands for, if `streamed` made it. */
export function recordsOf(item: unknown): Records | undefined {
  // The mark is on nothing else.
  return typeof item === 'object' && item !== null && mark in item ? (item[mark] as Records) : undefined;
}

const taken = /* @__PURE__ */ new WeakSet<object>();

/** A generator or a stream that was run through gives nothing the next time, which would pass for an empty list. */
export function takeRecords(records: Records): Records {
  if (taken.has(records))
    throw new TypeError('these streamed records were written already. Call streamed() with a new source');
  if (!Array.isArray(records)) taken.add(records);
  return records;
}
