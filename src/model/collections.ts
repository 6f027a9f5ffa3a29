/** Remembers a function's result for as long as its argument lives. */
export function memo<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  // Each result is boxed, since `undefined` can be one.
  const known = new WeakMap<Key, { readonly result: Result }>();
  return (key) => {
    let box = known.get(key);
    if (!box) known.set(key, (box = { result: compute(key) }));
    return box.result;
  };
}

/** Adds an item to the list of a key, and gives that list. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): Item[] {
  let list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, (list = [item]));
  return list;
}

/** Pairs the items of two lists by position, as far as the shorter list goes. */
export function zip<A, B extends object>(first: readonly A[], second: readonly B[]): [A, B][] {
  const pairs: [A, B][] = [];
  for (const [index, item] of first.entries()) {
    const other = second[index];
    if (other) pairs.push([item, other]);
  }
  return pairs;
}
