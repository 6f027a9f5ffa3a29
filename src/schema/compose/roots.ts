import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { includedBy, targetsOf, type GatheredSchemas, type SetMember } from './gather.js';

/**
 * The members from which the set is defined. An entry is not one of them if another document includes, redefines or
 * overrides it. For an entry from a folder that holds even where it is included into another namespace, as a
 * chameleon. Of several schemas for the `xml:` namespace, the first is taken.
 */
export function chooseRoots({ members, standalone, fromFolders }: GatheredSchemas): SetMember[] {
  const firstForXml = [...standalone].find(({ namespace }) => namespace === XML_NAMESPACE);
  const candidates = [...standalone].filter(
    (member) => member.namespace !== XML_NAMESPACE || member === firstForXml,
  );
  // A member is a schema in one namespace. Its position object stands for that schema in every namespace.
  const identitiesOf = (member: SetMember): object[] => [member, member.schema.position];
  const identityOf = (member: SetMember): object =>
    fromFolders.has(member) ? member.schema.position : member;
  const imported = new Set(members.flatMap((member) => targetsOf(member, 'import')));
  const included = new Set(members.flatMap(includedBy).flatMap(identitiesOf));

  const chosen = new Set<SetMember>();
  const reachedFromChosen = new Set<object>();
  const choose = (root: SetMember): void => {
    chosen.add(root);
    const reached = new Set([root]);
    for (const member of reached) {
      for (const identity of identitiesOf(member)) reachedFromChosen.add(identity);
      for (const next of includedBy(member)) if (!reachedFromChosen.has(next)) reached.add(next);
    }
  };
  for (const member of candidates) {
    if (imported.has(member) || !included.has(identityOf(member))) choose(member);
  }
  // Those left over include each other in a circle.
  for (const member of candidates) if (!reachedFromChosen.has(identityOf(member))) choose(member);
  return candidates.filter((member) => chosen.has(member));
}
