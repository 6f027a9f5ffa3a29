// Tells of the documents that were not found, once for each.
import { listOf } from '../../runtime/base/wording.js';
import type { NotFound } from '../find/resource.js';
import { isRemote } from '../find/url.js';
import { hideCredentials } from '../hide-credentials.js';
import { nowhereIn } from '../nodes.js';
import type { IssueCollector } from '../schema-error.js';
import type { MissingDocument } from '../schema-set.js';
import type { Position } from '../syntax.js';

/** An import or include that gave no document. */
export interface FailedReference extends NotFound {
  readonly namespace: string;
  readonly position: Position;
  readonly isImport: boolean;
  readonly lacksLocation: boolean;
}

/** Warns of each missing document at the first reference to it. `unmatchedKeys` are those of `locations`. */
export function reportMissing(
  failed: readonly FailedReference[],
  unmatchedKeys: readonly string[],
  issues: IssueCollector,
): MissingDocument[] {
  for (const key of unmatchedKeys) {
    const message = `the entry ${JSON.stringify(key)} matches no schemaLocation and no imported namespace`;
    issues.warn('load', message, nowhereIn('locations'));
  }
  // An error has no warnings, and a misspelt key is a likely cause of it.
  const keys = listOf(
    unmatchedKeys.map((key) => JSON.stringify(key)),
    'and',
  );
  const note = keys && `. In locations, ${keys} matched nothing`;

  const missing = new Map<string, MissingDocument & { readonly namespaces: Set<string> }>();
  for (const { namespace, reason, url, position, lacksLocation } of failed) {
    const identity = url?.href ?? reason;
    const known = missing.get(identity);
    known?.namespaces.add(namespace);
    if (known) continue;
    const isRemoteDocument = url !== undefined && isRemote(url);
    missing.set(identity, {
      namespaces: new Set([namespace]),
      reason: hideCredentials(reason + note),
      position,
      isRemote: isRemoteDocument,
    });
    const subject = lacksLocation ? `no schema was found for ${namespace || 'no namespace'}: ` : '';
    issues.warn('schema_reference', subject + reason, position);
  }
  return [...missing.values()];
}
