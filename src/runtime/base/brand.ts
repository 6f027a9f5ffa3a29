/** The ES module and CommonJS builds each have their own classes, which know each other by this key. */
export const brand: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.brand');

/** The method by which Node, Deno and Bun ask an object how to show it. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export function brandOf(value: unknown): unknown {
  return typeof value === 'object' && value !== null && brand in value ? value[brand] : undefined;
}

/** `instanceof` for a runtime class: by brand for the class itself, and as usual for a subclass. */
export function hasBrand(asked: object, owner: object, name: string, value: unknown): boolean {
  if (asked !== owner) return Function.prototype[Symbol.hasInstance].call(asked, value);
  return brandOf(value) === name;
}
