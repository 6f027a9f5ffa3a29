import type { Named } from '../../model/components.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { expandedName } from '../../runtime/xml/names.js';
import { optionError } from '../generate-error.js';
import { namespaceIn, type NamespacePlan } from '../names/namespaces.js';

/** The one component that an option means by `name`, `label:name`, `prefix:name` or `{namespace}name`. */
export function lookUp<Found extends Named>(
  key: string,
  components: readonly Found[],
  namespaces: ReadonlyMap<string, NamespacePlan>,
  wording: { readonly option: string; readonly what: string },
): Found {
  const labelledName = ({ name, namespace }: Found): string =>
    `${namespaceIn(namespaces, namespace).label}:${name}`;
  const spellingsOf = (component: Found): string[] => {
    const { name, namespace } = component;
    const { prefix } = namespaceIn(namespaces, namespace);
    return [
      name,
      labelledName(component),
      `${prefix}:${name}`,
      `{${namespace}}${name}`,
      expandedName(namespace, name),
    ];
  };
  const found = components.filter((each) => key.endsWith(each.name) && spellingsOf(each).includes(key));
  const [first] = found;
  if (first && found.length === 1) return first;
  const reason = first
    ? `${quote(key)} is in several namespaces. Write ${listOf(found.map(labelledName).map(quote))}`
    : `the schemas have no ${wording.what} ${quote(key)}${suggest(key, components.flatMap(spellingsOf))}`;
  throw optionError(wording.option, `: ${reason}`);
}
