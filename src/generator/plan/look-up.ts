import type { Named } from '../../model/components.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { expandedName } from '../../runtime/xml/names.js';
import { GenerateError } from '../generate-error.js';
import type { NamespacePlan } from '../names/namespaces.js';

/** The one component that an option means by `name`, `label:name`, `prefix:name` or `{namespace}name`. */
export function lookUp<Found extends Named>(
  key: string,
  components: readonly Found[],
  namespaces: ReadonlyMap<string, NamespacePlan>,
  wording: { readonly option: string; readonly what: string },
): Found {
  const spellingsOf = ({ name, namespace }: Found): string[] => {
    const { label, prefix } = namespaces.get(namespace)!;
    return [
      name,
      `${label}:${name}`,
      `${prefix}:${name}`,
      `{${namespace}}${name}`,
      expandedName(namespace, name),
    ];
  };
  const found = components.filter((each) => key.endsWith(each.name) && spellingsOf(each).includes(key));
  if (found.length === 1) return found[0]!;
  const labelled = found.map((each) => quote(spellingsOf(each)[1]!));
  const reason = found.length
    ? `${quote(key)} is in several namespaces. Write ${listOf(labelled)}`
    : `the schemas have no ${wording.what} ${quote(key)}${suggest(key, components.flatMap(spellingsOf))}`;
  throw new GenerateError('option', `${wording.option}: ${reason}`);
}
