// What generated code says about a schema as a whole. Stored code depends on these shapes: only add to them.

export type XsdVersion = '1.0' | '1.1';
export type Prefixes = readonly (readonly [prefix: string, namespace: string])[];

/**
 * An array that may name thousands of classes. The tuple makes TypeScript type its literal item by item, instead
 * of comparing every class with every other.
 */
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- the tuple is what gives the hint
export type LongList<Item> = readonly Item[] | readonly [];

/** Facts about the whole schema set. It names no class, so that using it keeps none in a bundle. */
export interface Settings {
  readonly xsdVersion?: XsdVersion;
  /** For each namespace: its label in tags, and its prefix in new documents. Both are unique in the set. */
  readonly namespaces: readonly { readonly uri: string; readonly label: string; readonly prefix: string }[];
  /** Expanded names of the declared notations. */
  readonly notations?: readonly string[];
}

export interface Namespace {
  /** Empty for no namespace. */
  readonly uri: string;
  /** Whether a local element is in this namespace unless its definition says otherwise. */
  readonly qualified: boolean;
  readonly settings: Settings;
}
