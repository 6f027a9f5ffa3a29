import { quote } from '../../runtime/base/wording.js';
import type { Field } from '../plan/field.js';
import { allocate, type Claim } from './allocate.js';
import type { Renames } from './renames.js';
import { camelCase, isFieldName, joinNames } from './spelling.js';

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

/** The object that new fields join: a class, or a round of a repeated sequence. */
export interface FieldScope {
  /** How the option `names` may refer to it. */
  readonly keys: readonly string[];
  readonly namespace: string;
  readonly inherited: ReadonlyMap<string, Field>;
  readonly labelOf: (namespace: string) => string;
  readonly renames: Renames;
}

const RANKS: Readonly<Record<Field['origin']['kind'], number>> = {
  text: 0,
  element: 10,
  group: 20,
  other: 30,
  attribute: 40,
  anyAttribute: 50,
};

/** What a field is called if it cannot have `name`, which `rivals` hold or want as well. */
function secondChoice(field: Field, name: string, rivals: readonly Field[], scope: FieldScope): string {
  const { kind, namespace } = field.origin;
  if (kind === 'group') {
    const losesToField = RESERVED.has(name) || rivals.some(({ origin }) => origin.kind === 'element');
    return losesToField ? `${name}Items` : name;
  }
  if (kind !== 'element' && kind !== 'attribute') return name;
  const isForeign = namespace !== '' && (kind === 'attribute' || namespace !== scope.namespace);
  if (isForeign && rivals.some(({ origin }) => origin.kind === kind && origin.namespace !== namespace)) {
    return joinNames(camelCase(scope.labelOf(namespace)), name);
  }
  const losesToOtherKind =
    kind === 'attribute'
      ? rivals.some(({ origin }) => origin.kind !== kind)
      : (scope.inherited.get(name)?.origin.kind ?? kind) !== kind;
  if (!losesToOtherKind && !RESERVED.has(name)) return name;
  return kind === 'element' ? `${name}Element` : `${name}Attr`;
}

function claimsOf(fields: readonly Field[], scope: FieldScope): Claim[] {
  const wanted = fields.map(({ origin }) => camelCase(origin.name));
  const rivalsByName = new Map<string, Field[]>();
  wanted.forEach((name, index) => {
    const holder = scope.inherited.get(name);
    if (!rivalsByName.has(name)) rivalsByName.set(name, holder ? [holder] : []);
    rivalsByName.get(name)!.push(fields[index]!);
  });
  return fields.map((field, index) => {
    const name = wanted[index]!;
    const rivals = rivalsByName.get(name)!;
    if (rivals.length === 1 && !RESERVED.has(name)) return { candidates: [name], rank: 0 };
    const { kind, namespace } = field.origin;
    const isHome = namespace === '' || (kind === 'element' && namespace === scope.namespace);
    const rank = RANKS[kind] + (isHome ? 0 : 2) + (field.origin.name === name ? 0 : 1);
    return { candidates: [name, secondChoice(field, name, rivals, scope)], rank };
  });
}

function applyRenames(fields: readonly Field[], scope: FieldScope): void {
  const changes = fields.flatMap((field) => {
    const entry = scope.renames.find(...scope.keys.map((key) => `${key}.${field.standard}`));
    return entry ? [{ field, ...entry }] : [];
  });
  for (const { field, name } of changes) field.name = name;
  for (const { field, key, name } of changes) {
    if (field.origin.kind === 'text' && field.kind === 'value') {
      scope.renames.reject(key, 'the value of simple content cannot be renamed');
    }
    if (!isFieldName(name) || RESERVED.has(name))
      scope.renames.reject(key, `${quote(name)} cannot name a field`);
    if (scope.inherited.has(name) || fields.some((other) => other !== field && other.name === name)) {
      scope.renames.reject(key, `the class has another field ${quote(name)}`);
    }
  }
}

/** Names the fields that a type introduces, and those in their rounds. */
export function nameFields(fields: readonly Field[], scope: FieldScope): void {
  const names = allocate(claimsOf(fields, scope), (name) => RESERVED.has(name) || scope.inherited.has(name));
  fields.forEach((field, index) => (field.name = field.standard = names[index]!));
  if (!scope.renames.isEmpty) applyRenames(fields, scope);
  for (const field of fields) {
    if (field.children.length === 0) continue;
    const keys = scope.keys.flatMap((key) => [
      ...new Set([`${key}.${field.standard}`, `${key}.${field.name}`]),
    ]);
    nameFields(field.children, { ...scope, keys: scope.renames.isEmpty ? [] : keys, inherited: new Map() });
  }
}
