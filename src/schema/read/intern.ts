/**
 * The engine's one shared copy of a string, as it keeps for property keys. Names and namespaces are compared
 * all the time, and slices of documents compare slowly: a fifth of the time to resolve NeTEx.
 */
export function intern(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}
