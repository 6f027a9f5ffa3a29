import { append, memo } from '../../model/collections.js';
import type { ElementDeclaration, IdentityConstraint, Model } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { pathsOf } from '../shared/constraint-paths.js';
import { declarationsOf } from '../shared/usage.js';
import type { Comparison } from './comparison.js';
import { type Finding, breaking, inPart, safe, safeIf } from './finding.js';

const ownersOf = memo((model: Model) => {
  const owners = new Map<IdentityConstraint, string[]>();
  for (const element of declarationsOf(model))
    for (const constraint of element.identityConstraints) append(owners, constraint, expandedNameOf(element));
  return owners;
});

/** What a constraint selects, whatever its name and its prefixes. */
function targetOf(constraint: IdentityConstraint): string {
  return JSON.stringify(pathsOf(constraint));
}

/**
 * Equal for constraints with the same effect. For a keyref it includes the key, and the elements that have
 * that key.
 */
function signatureOf(model: Model, constraint: IdentityConstraint): string {
  const { kind, refer } = constraint;
  const own = kind + targetOf(constraint);
  if (!refer) return own;
  return own + targetOf(refer) + JSON.stringify(ownersOf(model).get(refer)?.toSorted());
}

const referredTargetsOf = memo(
  (model: Model) => new Set(model.identityConstraints.flatMap(({ refer }) => (refer ? targetOf(refer) : []))),
);

export function compareIdentity(
  { before, after }: Comparison,
  oldElement: ElementDeclaration,
  element: ElementDeclaration,
): Finding[] {
  const [old, now] = [oldElement.identityConstraints, element.identityConstraints];
  const [oldSignatures, signatures] = [
    new Set(old.map((each) => signatureOf(before, each))),
    new Set(now.map((each) => signatureOf(after, each))),
  ];
  const removed = old.filter((each) => !signatures.has(signatureOf(before, each)));
  const removedByName = new Map(removed.map((each) => [each.name, each]));
  const added = now.filter((each) => !oldSignatures.has(signatureOf(after, each)));
  const addedNames = new Set(added.map(({ name }) => name));
  return [
    ...added.flatMap((constraint) => {
      const earlier = removedByName.get(constraint.name);
      const wasKey = constraint.kind === 'unique' && oldSignatures.has(`key${targetOf(constraint)}`);
      const finding = wasKey ? safe('was a key') : breaking(earlier ? 'changed' : 'added');
      return inPart(`${constraint.kind} ${constraint.name}`, [finding], earlier, constraint);
    }),
    ...removed.flatMap((constraint) => {
      const target = targetOf(constraint);
      const isStillNeeded =
        !constraint.refer &&
        referredTargetsOf(after).has(target) &&
        !signatures.has(`key${target}`) &&
        !signatures.has(`unique${target}`);
      if (addedNames.has(constraint.name) && !isStillNeeded) return [];
      return inPart(
        `${constraint.kind} ${constraint.name}`,
        [safeIf(!isStillNeeded, isStillNeeded ? 'removed here, but still referred to' : 'removed')],
        constraint,
      );
    }),
  ];
}
