import { XS_NAMESPACE } from '../xml/names.js';
import type { ComplexTypeDefinition } from './definitions.js';
import type { Schema } from './schema.js';

/** Without a schema, its wildcards find no declarations. */
export function anyTypeDefinition(schema?: Schema): ComplexTypeDefinition {
  const { attributes, settings = { namespaces: [] } } = schema?.tables ?? {};
  const declarations = schema && { declarations: schema };
  return {
    name: 'anyType',
    isAnyType: true,
    namespace: { uri: XS_NAMESPACE, qualified: true, settings },
    content: { kind: 'any', field: 'children', min: 0, max: Infinity, process: 'lax', ...declarations },
    mixed: 'children',
    fields: [{ field: 'children', list: true, tagged: false }],
    anyAttribute: { field: 'attributes', process: 'lax', ...(attributes && { declarations: attributes }) },
  };
}
