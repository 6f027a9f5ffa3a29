import type { Writer } from './writer.js';

/** The keys and indexes that lead from the root object to the open element at `depth`. */
export function fieldKeysOf({ frames }: Writer, depth: number): (string | number)[] {
  // The first frame holds only the root. In each of the others, the open child is the one before `next`.
  const openChildren = frames
    .slice(1, depth + 1)
    .flatMap(({ children, next }) => children.slice(next - 1, next));
  return openChildren.flatMap(({ valueKey, field }) => [
    ...valueKey.split('.').map((part) => (/^\d/.test(part) ? Number(part) : part)),
    ...(field?.isTagged ? ['value'] : []),
  ]);
}
