import { standaloneContext } from '../datatypes/context.js';
import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import type { Prefixes, XsdVersion } from '../base/definitions.js';
import type { ValueConstraintDefinition } from './definitions.js';

/** A default or fixed value. */
export class ValueConstraint {
  readonly text: string;
  readonly isFixed: boolean;
  readonly prefixes: Prefixes | undefined;

  constructor(text: string, isFixed: boolean, prefixes: Prefixes | undefined) {
    this.text = text;
    this.isFixed = isFixed;
    this.prefixes = prefixes;
  }

  /** Its prefixes are the schema's, not the document's. */
  context(xsdVersion: XsdVersion): ReadContext {
    return standaloneContext(xsdVersion, this.prefixes);
  }

  /** Whether a valid text has this value. */
  equals(text: string, datatype: Datatype, context: ReadContext): boolean {
    if (text === this.text && this.prefixes === undefined) return true;
    const own = this.context(context.xsdVersion);
    return !datatype.check(this.text, own) && datatype.key(this.text, own) === datatype.key(text, context);
  }
}

export function constraintOf({
  fixed,
  default: fallback,
  prefixes,
}: ValueConstraintDefinition): ValueConstraint | undefined {
  const text = fixed ?? fallback;
  return text === undefined ? undefined : new ValueConstraint(text, fixed !== undefined, prefixes);
}
