// Decides which well-known schemas join a set.
import type { LoadSettings } from '../load-settings.js';
import { componentsIn } from '../nodes.js';
import { forEachNode, namespacesReferredTo } from '../references.js';
import type { Position, SchemaNode } from '../syntax.js';
import type { WellKnownSchema } from '../well-known/markup.js';
import { WELL_KNOWN_SCHEMAS, wellKnownSchemaAt } from '../well-known/table.js';
import type { GatheredSchemas } from './gather.js';
import type { FailedReference } from './missing.js';

export interface WellKnownChoice {
  readonly schemas: readonly WellKnownSchema[];
  /** The references that no well-known schema answers. */
  readonly failed: readonly FailedReference[];
}

function isForOfficialCopy({ url, namespace }: FailedReference, schema: WellKnownSchema): boolean {
  return namespace === schema.namespace && url !== undefined && wellKnownSchemaAt(url) === schema;
}

/** Other schemas may share the namespace, as the XLink of METS does. One that the set has or asks for comes first. */
function canServeAsFallback(schema: WellKnownSchema, { members, failed }: GatheredSchemas): boolean {
  const official = failed.filter((reference) => isForOfficialCopy(reference, schema));
  if (official.some(({ isImport }) => !isImport)) return true;
  if (members.some(({ namespace }) => namespace === schema.namespace)) return false;
  const asksForAnother = failed.some(
    ({ namespace, lacksLocation }) => namespace === schema.namespace && !lacksLocation,
  );
  return official.length > 0 || !asksForAnother;
}

/** A source that declares nothing and leads to no other document is there only for the sake of its imports. */
function importedForTheirOwnSake({ entries }: GatheredSchemas): string[] {
  return [...entries]
    .filter(({ schema, targets }) => targets.size === 0 && componentsIn(schema).length === 0)
    .flatMap(({ imports }) => [...imports]);
}

/** The namespaces that a strict wildcard names, with the place of one such. */
function strictWildcardsIn(trees: readonly SchemaNode[]): Map<string, Position> {
  const positions = new Map<string, Position>();
  forEachNode(trees, (node) => {
    const isStrict =
      (node.kind === 'any' || node.kind === 'anyAttribute') &&
      (node.processContents ?? 'strict') === 'strict';
    if (isStrict) for (const namespace of node.namespace ?? []) positions.set(namespace, node.position);
  });
  return positions;
}

/**
 * An import alone brings in nothing. Many WSDL documents import the SOAP encoding and never use it, and its hundred
 * components would rename their classes and change what their wildcards hold.
 */
export function chooseWellKnown(gathered: GatheredSchemas, { issues }: LoadSettings): WellKnownChoice {
  const available = WELL_KNOWN_SCHEMAS.filter((schema) => canServeAsFallback(schema, gathered));
  const trees = gathered.members.map(({ schema }) => schema);
  const wanted = new Set([...namespacesReferredTo(trees), ...importedForTheirOwnSake(gathered)]);
  const failed: FailedReference[] = [];
  let wildcards: Map<string, Position> | undefined;
  for (const reference of gathered.failed) {
    const { namespace, lacksLocation, hasDownloadFailed, reason, position } = reference;
    const schema = available.find((each) => each.namespace === namespace);
    if (!schema || !(lacksLocation || isForOfficialCopy(reference, schema))) {
      failed.push(reference);
    } else if (wanted.has(namespace)) {
      if (hasDownloadFailed) issues.warn('load', `${reason}. The built-in schema takes its place`, position);
    } else {
      const wildcard = (wildcards ??= strictWildcardsIn(trees)).get(namespace);
      const message = `this wildcard needs the schema for ${namespace}, which is left out since nothing refers to it. To load the built-in one, add a source that has only <xs:import namespace="${namespace}"/>`;
      if (wildcard) issues.warn('schema_reference', message, wildcard);
    }
  }
  return { schemas: available.filter(({ namespace }) => wanted.has(namespace)), failed };
}
