// A whole JSON Schema, for some classes and simple types.
import { datatypeOf, type SimpleType } from '../../datatypes/simple-type.js';
import { metaOf } from '../../meta/class-meta.js';
import type { GeneratedClass } from '../../meta/definitions.js';
import type { ElementInfo } from '../../meta/element-info.js';
import { anyOf, Definitions, type Annotations, type JsonSchema } from './definitions.js';
import { closedObject, elementObjects, elementValue, objectOrDerived } from './objects.js';
import { valueSchema } from './values.js';

export type Subject = GeneratedClass | SimpleType;

const DRAFTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', keyword: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', keyword: 'definitions' },
};

export type Draft = keyof typeof DRAFTS;

export function isDraft(name: string): name is Draft {
  return Object.hasOwn(DRAFTS, name);
}

function rootObject(definitions: Definitions, element: ElementInfo): JsonSchema {
  const $element = { const: element.expandedName };
  const { type } = element;
  if (type.objectClass)
    return {
      type: 'object',
      properties: { $element },
      allOf: [anyOf(elementObjects(definitions, element, type))],
    };
  const value = elementValue(definitions, element);
  return closedObject({ properties: { $element, value }, required: ['value'], conditions: [] });
}

export function subjectSchema(definitions: Definitions, subject: Subject): JsonSchema {
  if (typeof subject !== 'function') return valueSchema(definitions, datatypeOf(subject));
  const { element, typeInfo } = metaOf(subject);
  if (!element) return objectOrDerived(definitions, typeInfo);
  // An element with an anonymous type shares its class, and so its name, with that.
  if (typeInfo.objectClass === subject) return anyOf(elementObjects(definitions, element, typeInfo));
  return definitions.refer(element, subject.name, '', () =>
    definitions.describe(rootObject(definitions, element), subject),
  );
}

/** Among several roots, an element is told by its `$element`. */
function oneOfSeveral(definitions: Definitions, subject: Subject): JsonSchema {
  const schema = subjectSchema(definitions, subject);
  const element = typeof subject === 'function' ? metaOf(subject).element : undefined;
  if (!element) return schema;
  const named = {
    type: 'object',
    properties: { $element: { const: element.expandedName } },
    required: ['$element'],
  };
  return { allOf: [named, schema] };
}

/** It accepts the JSON of any of `roots`. */
export function schemaDocument(
  roots: readonly Subject[],
  draft: Draft,
  annotations?: Annotations,
): JsonSchema {
  const { $schema, keyword } = DRAFTS[draft];
  const prefix = `#/${keyword}/`;
  const definitions = new Definitions(prefix, annotations);
  let top = anyOf(roots.map((root) => (roots.length > 1 ? oneOfSeveral : subjectSchema)(definitions, root)));
  const built = definitions.build();
  // Many tools want to see the root's `type` and `properties` at the top.
  if (typeof top.$ref === 'string') {
    const name = top.$ref.slice(prefix.length);
    const isUsedInside = JSON.stringify(built).includes(JSON.stringify(top.$ref));
    top = built[name] ?? top;
    if (!isUsedInside) delete built[name];
  }
  return { $schema, ...top, ...(Object.keys(built).length > 0 && { [keyword]: built }) };
}
