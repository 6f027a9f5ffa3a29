import { detach, intern } from '../../xml/characters.js';
import { qualifiedName } from '../../xml/events.js';
import { expandedName } from '../../xml/names.js';

/** A name as a document spells it. Nodes share these. */
export interface NodeName {
  readonly prefix: string;
  readonly local: string;
  readonly namespace: string;
  readonly qualified: string;
  /** See {@link keyOf}. */
  readonly key: string;
}

export const NO_NAME: NodeName = { prefix: '', local: '', namespace: '', qualified: '', key: '' };

const CAPACITY_IN_CHARACTERS = 1_000_000;

// Shared by all trees, because a small one would otherwise spend most of its time on new names.
const latestByLocal = /* @__PURE__ */ new Map<string, NodeName>();
const bySpelling = /* @__PURE__ */ new Map<string, NodeName>();
let size = 0;

/** The expanded name, as a string that is compared by its address. */
export function keyOf(namespace: string, local: string): string {
  return intern(expandedName(namespace, local));
}

export function nodeName(prefix: string, local: string, namespace: string): NodeName {
  const latest = latestByLocal.get(local);
  if (latest?.namespace === namespace && latest.prefix === prefix) return latest;
  const spelling = `${prefix} ${local} ${namespace}`;
  let name = bySpelling.get(spelling);
  if (!name) {
    if ((size += spelling.length) > CAPACITY_IN_CHARACTERS) {
      latestByLocal.clear();
      bySpelling.clear();
      size = 0;
    }
    const qualified = intern(qualifiedName(prefix, local));
    name = { prefix, local, namespace: intern(namespace), qualified, key: keyOf(namespace, local) };
    bySpelling.set(detach(spelling), name);
  }
  latestByLocal.set(name.local, name);
  return name;
}
