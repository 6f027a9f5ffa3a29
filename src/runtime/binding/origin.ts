// A hidden mark that says where an object was read from, and that its copies keep. `features/preserve` gives it meaning.

/** Not enumerable, so JSON, spread and equality miss it. Unlike a WeakMap, both builds of the runtime share it. */
const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.origin');

export function originMarkOf(object: object): unknown {
  return (object as { [ORIGIN]?: unknown })[ORIGIN]; // Any object may lack it.
}

export function withOriginMark<T extends object>(object: T, value: unknown): T {
  return value === undefined ? object : Object.defineProperty(object, ORIGIN, { value, configurable: true });
}

/** For a library that is about to copy the object with `Object.assign`, which takes only what is enumerable. */
export function revealOriginMark(object: object): void {
  if (Object.getOwnPropertyDescriptor(object, ORIGIN)?.enumerable === false)
    Reflect.defineProperty(object, ORIGIN, { enumerable: true });
}
