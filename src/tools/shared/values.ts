// The runtime's verdicts on the values of a Model's simple types.
import type { Facets, Model, SimpleType, Type } from '../../model/components.js';
import type { CountRange } from '../../model/particles.js';
import { RUNTIME_TYPES } from '../../model/runtime-type.js';
import type { Literal } from '../../model/values.js';
import { standaloneContext } from '../../runtime/datatypes/context.js';
import type { Datatype } from '../../runtime/datatypes/datatype.js';
import { datatypeOf } from '../../runtime/datatypes/simple-type.js';

export type { Literal };

export function literal(value: string): Literal {
  return { value, prefixes: [] };
}

/** Here and below, `model` is the one that has the type. Another might not check the type's assertions. */
function datatype(model: Model, type: SimpleType): Datatype {
  return datatypeOf(model[RUNTIME_TYPES].of(type));
}

export function accepts(model: Model, type: SimpleType, { value, prefixes }: Literal): boolean {
  return !datatype(model, type).check(value, standaloneContext(model.xsdVersion, prefixes));
}

/** The same for equal values, across types. Nothing for an invalid text. */
export function keyOfValue(model: Model, type: SimpleType, text: Literal): string | undefined {
  if (!accepts(model, type, text)) return undefined;
  return datatype(model, type).key(text.value, standaloneContext(model.xsdVersion, text.prefixes));
}

/** Whether a value can be or hold an ID or a reference to one. */
export function hasIdentifiers(model: Model, type: SimpleType): boolean {
  return datatype(model, type).hasIdentifiers;
}

export function identifiersIn(
  model: Model,
  type: SimpleType,
  text: Literal,
): { ids: string[]; references: string[] } {
  const [ids, references]: [string[], string[]] = [[], []];
  if (hasIdentifiers(model, type) && accepts(model, type, text)) {
    const context = standaloneContext(model.xsdVersion, text.prefixes);
    datatype(model, type).identifiers(text.value, context, (name, isReference) =>
      (isReference ? references : ids).push(name),
    );
  }
  return { ids, references };
}

/** The name of the first built-in type among a type and its bases. */
export function nearestBuiltIn(type: Type): string {
  let step = type;
  while (!step.builtIn && step.base) step = step.base;
  return step.name;
}

export function lengthRange({ length, minLength = 0, maxLength = Infinity }: Facets): CountRange {
  return { min: length ?? minLength, max: length ?? maxLength };
}
