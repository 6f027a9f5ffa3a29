// The named parts of a JSON Schema. They are built from a queue, since types refer to each other without end.
import type { Json } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { GeneratedClass } from '../../meta/definitions.js';

export type JsonSchema = { [keyword: string]: Json };

/** What only the schema documents and the generator know. */
export interface Annotations {
  nameOf(type: SimpleType): string | undefined;
  /** Of a class or a simple type, or of the field at `path` in a class. */
  documentationOf(owner: GeneratedClass | SimpleType, path?: string): string | undefined;
}

export const NOTHING: JsonSchema = { not: {} };

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const [first = NOTHING, second] = schemas;
  return second ? { anyOf: [...schemas] } : first;
}

/** `base` with further conditions. They join its own keywords where none of those is in the way. */
export function withAll(base: JsonSchema, conditions: readonly JsonSchema[]): JsonSchema {
  const schema = { ...base };
  const rest: JsonSchema[] = [];
  for (const condition of conditions) {
    // Before draft 2019-09, a reference hides the keywords beside it.
    const fits = !('$ref' in condition) && Object.keys(condition).every((keyword) => !(keyword in schema));
    if (fits) Object.assign(schema, condition);
    else rest.push(condition);
  }
  return rest.length > 0 ? { ...schema, allOf: rest } : schema;
}

export class Definitions {
  readonly annotations: Annotations | undefined;
  private readonly prefix: string;
  /** By what they define, and then by which variant of that. */
  private readonly names = new Map<unknown, Map<string, string>>();
  private readonly builders = new Map<string, () => JsonSchema>();

  /** `prefix` is what a reference has before a name. */
  constructor(prefix: string, annotations?: Annotations) {
    this.prefix = prefix;
    this.annotations = annotations;
  }

  /** A reference to the definition of `subject`, which is built later and once. `variant` ends its name. */
  refer(subject: unknown, wanted: string, variant: string, build: () => JsonSchema): JsonSchema {
    const variants = this.names.get(subject) ?? new Map<string, string>();
    this.names.set(subject, variants);
    let name = variants.get(variant);
    if (name === undefined) {
      // OpenAPI allows no other characters in the name of a component.
      const stem = wanted.replace(/[^\w.-]/gu, (character) => `-${character.codePointAt(0)?.toString(16)}`);
      name = stem + variant;
      for (let number = 2; this.builders.has(name); number++) name = `${stem}-${number}${variant}`;
      variants.set(variant, name);
      this.builders.set(name, build);
    }
    return { $ref: this.prefix + name };
  }

  describe(schema: JsonSchema, owner: GeneratedClass | SimpleType | undefined, path?: string): JsonSchema {
    const description = owner && this.annotations?.documentationOf(owner, path);
    return description ? { description, ...schema } : schema;
  }

  /** All that was referred to, sorted by name. */
  build(): Record<string, JsonSchema> {
    const built: [string, JsonSchema][] = [];
    // The loop also visits what is added to the map on the way.
    for (const [name, build] of this.builders) built.push([name, build()]);
    return Object.fromEntries(built.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}
