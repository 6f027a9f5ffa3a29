import type { CompiledType } from './compiled-type.js';
import type { SimpleTypeReference } from './definition.js';
import type { AtomicKind, Literal } from './family.js';
import { datatypeOf, type SimpleType } from './simple-type.js';

/** Which TypeScript type holds a simple type's values. */
export type Representation = (
  | {
      /** `mapped` is the result of a user's `parse`. */
      readonly kind: AtomicKind;
      /** The name of the primitive type. `init` also takes a `Date` where a string is a `dateTime`. */
      readonly primitive: string;
    }
  | { readonly kind: 'list'; readonly item: Representation; readonly itemType: SimpleType }
  | {
      readonly kind: 'union';
      readonly members: readonly Representation[];
      readonly memberTypes: readonly SimpleType[];
    }
) & {
  /** All its values, where it has an enumeration and TypeScript has a literal type for each. */
  readonly literals: readonly Literal[] | undefined;
};

function describe({ codec: { kind }, family, item, members, literals }: CompiledType): Representation {
  if (kind === 'list' && item) return { kind, item: describe(item), itemType: item.type, literals };
  if (kind === 'union' && members) {
    return { kind, members: members.map(describe), memberTypes: members.map(({ type }) => type), literals };
  }
  if (kind === 'list' || kind === 'union') throw new TypeError(`a ${kind} has no types that it is made of`);
  return { kind, primitive: family.primitive, literals };
}

export function representationOf(type: SimpleTypeReference): Representation {
  return describe(datatypeOf(type));
}
