// How a reference picks one of the schemas in a WSDL document.
import { percentDecoded } from '../../runtime/base/percent-decoded.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import type { Resource } from '../find/resource.js';
import { namespacesReferredTo } from '../references.js';
import type { SchemaNode } from '../syntax.js';

function fragmentOf(location: string | undefined): string | undefined {
  return location?.includes('#') ? percentDecoded(location.slice(location.lastIndexOf('#') + 1)) : undefined;
}

/** The schema whose `id` is the fragment of a location such as `other.wsdl#types`. */
export function schemaNamedBy(location: string | undefined, { schemas }: Resource): SchemaNode | undefined {
  const fragment = fragmentOf(location);
  return fragment === undefined ? undefined : schemas.find(({ id }) => id === fragment);
}

export function whyNoSchemaIsNamed(location: string | undefined, { address, schemas }: Resource): string {
  const fragment = fragmentOf(location);
  const fragments = schemas.flatMap(({ id }) => (id === undefined ? [] : quote(`#${id}`)));
  const finding = fragment
    ? `has no schema with the id ${quote(fragment)}`
    : 'is a WSDL document, not a schema';
  const advice =
    fragments.length > 0
      ? `End the location with ${listOf(fragments)}`
      : 'Pass it as a source as well, and import its namespace without a location';
  return `${address.file} ${finding}. ${advice}`;
}

/** The other schemas of its WSDL document that a schema refers to, which it may do without an import. */
export function siblingsUsedBy(schema: SchemaNode, { schemas }: Resource): SchemaNode[] {
  const used = namespacesReferredTo([schema]);
  return schemas.filter(({ targetNamespace = '' }) => used.has(targetNamespace));
}
