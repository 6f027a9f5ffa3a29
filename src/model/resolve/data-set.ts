// .NET describes a DataSet as `<xs:element ref="xs:schema"/><xs:any/>`: its schema, and then its rows in a diffgram.
import { isInlineSchemaReference } from '../../schema/references.js';
import type { ModelGroupNode, ParticleNode } from '../../schema/syntax.js';
import type { ModelContext } from '../context.js';

/** The group's children. Under `lenient` a DataSet's wildcard is lax, since no schema declares the diffgram. */
export function childrenAdmittingDiffgram(
  { issues }: ModelContext,
  group: ModelGroupNode,
): readonly ParticleNode[] {
  if (!issues.lenient || group.kind !== 'sequence') return group.children;
  return group.children.map((child, index) => {
    const isForDiffgram = child.kind === 'any' && isInlineSchemaReference(group.children[index - 1]);
    return isForDiffgram ? { processContents: 'lax', ...child } : child;
  });
}
