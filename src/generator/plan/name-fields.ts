import { quote } from '../../runtime/base/wording.js';
import type { Field } from './field.js';
import { groupBy } from '../../schema/group-by.js';
import { allocate, type NameClaim } from '../names/allocate.js';
import type { Renames } from '../names/renames.js';
import { camelCase, isFieldName, joinNames } from '../names/spelling.js';

/** Members of every generated object. The list is closed: whatever a class gains later starts with `$`. */
const RESERVED: ReadonlySet<string> = new Set([
  'constructor',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toJSON',
  'toLocaleString',
  'toString',
  'toXml',
  'validate',
  'valueOf',
]);

/** What decides the names of the new fields of a class, or of a group occurrence. */
export interface FieldNaming {
  /** How the option `names` may refer to the class or the occurrence. */
  readonly keys: readonly string[];
  readonly namespace: string;
  readonly inherited: ReadonlyMap<string, Field>;
  readonly labelOf: (namespace: string) => string;
  readonly renames: Renames;
  /** How a name of the schema's is spelt as a field's. */
  readonly spell: (name: string) => string;
}

/** Of the fields that want one name, the one of the lowest rank gets it. */
const RANKS: Readonly<Record<Field['nameSource']['kind'], number>> = {
  text: 0,
  element: 10,
  group: 20,
  other: 30,
  attribute: 40,
  anyAttribute: 50,
};

/** What a field is called if it cannot have `name`, which `rivals` hold or want as well. */
function secondChoice(field: Field, name: string, rivals: readonly Field[], naming: FieldNaming): string {
  const { kind, namespace } = field.nameSource;
  if (kind === 'group') {
    const losesToField = RESERVED.has(name) || rivals.some(({ nameSource }) => nameSource.kind === 'element');
    return losesToField ? `${name}Items` : name;
  }
  if (kind !== 'element' && kind !== 'attribute') return name;
  const isForeign = namespace !== '' && (kind === 'attribute' || namespace !== naming.namespace);
  if (
    isForeign &&
    rivals.some(({ nameSource }) => nameSource.kind === kind && nameSource.namespace !== namespace)
  ) {
    return joinNames(camelCase(naming.labelOf(namespace)), name);
  }
  const losesToOtherKind =
    kind === 'attribute'
      ? rivals.some(({ nameSource }) => nameSource.kind !== kind)
      : (naming.inherited.get(name)?.nameSource.kind ?? kind) !== kind;
  if (!losesToOtherKind && !RESERVED.has(name)) return name;
  return kind === 'element' ? `${name}Element` : `${name}Attr`;
}

/** `namesakes` are the new fields that want the same name, with the field itself. */
function claimOf(field: Field, name: string, namesakes: readonly Field[], naming: FieldNaming): NameClaim {
  const inherited = naming.inherited.get(name);
  const rivals = inherited ? [inherited, ...namesakes] : namesakes;
  if (rivals.length === 1 && !RESERVED.has(name)) return { candidates: [name], rank: 0 };
  const { kind, namespace } = field.nameSource;
  const isInOwnNamespace = namespace === '' || (kind === 'element' && namespace === naming.namespace);
  const keepsSpelling = field.nameSource.name === name;
  const rank = RANKS[kind] + (isInOwnNamespace ? 0 : 2) + (keepsSpelling ? 0 : 1);
  return { candidates: [name, secondChoice(field, name, rivals, naming)], rank };
}

const isValue = ({ kind, nameSource }: Field): boolean => kind === 'value' && nameSource.kind === 'text';

function applyRenames(fields: readonly Field[], naming: FieldNaming): void {
  const changes = fields.flatMap((field) => {
    // A function that respells every field need not know that this one is fixed.
    if (isValue(field) && !naming.renames.hasEntries) return [];
    const { defaultName, nameSource } = field;
    const { kind, name, namespace } = nameSource;
    const xmlName = kind === 'element' || kind === 'attribute' || kind === 'group' ? name : undefined;
    const origin = { kind: 'field', xmlName, namespace } as const;
    const entry = naming.renames.find({ defaultName, ownerKeys: naming.keys, origin });
    return entry ? [{ field, ...entry }] : [];
  });
  for (const { field, name } of changes) field.name = name;
  for (const { field, key, name } of changes) {
    if (isValue(field)) {
      naming.renames.reject(key, 'the value of simple content cannot be renamed');
    }
    if (!isFieldName(name) || RESERVED.has(name))
      naming.renames.reject(key, `${quote(name)} cannot name a field`);
    if (naming.inherited.has(name) || fields.some((other) => other !== field && other.name === name)) {
      naming.renames.reject(key, `the class has another field ${quote(name)}`);
    }
  }
}

/** Names the fields that a type introduces, and those in their group occurrences. */
export function nameFields(fields: readonly Field[], naming: FieldNaming): void {
  const wantedName = ({ nameSource }: Field): string => naming.spell(nameSource.name);
  const byWantedName = groupBy(fields, wantedName);
  const claim = (field: Field): NameClaim => {
    const name = wantedName(field);
    return claimOf(field, name, byWantedName.get(name) ?? [field], naming);
  };
  const isTaken = (name: string): boolean => RESERVED.has(name) || naming.inherited.has(name);
  for (const [field, name] of allocate(fields, claim, isTaken)) field.name = field.defaultName = name;
  if (!naming.renames.isEmpty) applyRenames(fields, naming);
  for (const field of fields) {
    if (field.children.length === 0) continue;
    const keys = naming.keys.flatMap((key) => [
      ...new Set([`${key}.${field.defaultName}`, `${key}.${field.name}`]),
    ]);
    nameFields(field.children, { ...naming, keys: naming.renames.isEmpty ? [] : keys, inherited: new Map() });
  }
}
