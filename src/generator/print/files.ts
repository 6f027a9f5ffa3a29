// Which file each declaration goes in.
import { type Code, identifier } from '../../../templates/code.js';
import { binding } from '../../../templates/module.js';
import { allocate } from '../names/allocate.js';
import { findCycles } from './cycles.js';
import type { Unit } from './unit.js';
import { type Module, valueNames } from './units.js';

export interface SourceFile {
  /** From the destination, without an extension. */
  readonly path: string;
  readonly units: readonly Unit[];
  /** What it passes on from other files, by their paths. */
  readonly reexports: ReadonlyMap<string, readonly Code[]>;
}

export const SHARED_FOLDER = '_shared';
export const RUNTIME_FOLDER = 'runtime';
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
/** Even in a script with three bytes to a letter, the name stays within every file system's 255. */
const NAME_LENGTH = 80;

/** Names that differ on any file system, whatever it makes of case and accents. */
function fileNames(names: readonly string[], reserved: readonly string[]): string[] {
  const stems = names.map((name) => name.slice(0, NAME_LENGTH).normalize('NFC'));
  const folded = stems.map((stem) => stem.normalize('NFKD').toUpperCase().toLowerCase());
  const claims = folded.map((name) => ({ candidates: [name], rank: 0 }));
  const unique = allocate(claims, (name) => DEVICE.test(name) || reserved.includes(name));
  return unique.map((name, index) => stems[index]! + name.slice(folded[index]!.length));
}

function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/**
 * The unit in whose file each unit is declared. `extends` needs its base at once, which an import cycle cannot
 * promise, so a class in a cycle with its base goes in the base's file.
 */
function hostsOf({ units, plan }: Module): Map<Unit, Unit> {
  const byName = new Map<string, Unit>(units.map((unit) => [unit.name, unit]));
  const cycles = findCycles(units, ({ values }) => [...values].flatMap((name) => byName.get(name) ?? []));
  const settings = units.find(({ role }) => role === 'settings');
  const hosts = new Map<Unit, Unit>();
  for (const unit of units) {
    const superclass = unit.component && plan.superclassOf(unit.component);
    const base = superclass && byName.get(plan.nameOf(superclass).name);
    if (unit.role === 'settings') hosts.set(unit, settings!);
    else hosts.set(unit, base && cycles.get(base) === cycles.get(unit) ? hosts.get(base)! : unit);
  }
  return hosts;
}

/** Each unit's own path. That of a class depends only on the names in its namespace. */
function pathsOf({ units, plan }: Module): { paths: Map<Unit, string>; folders: Map<string, Unit[]> } {
  const namespaces = [...plan.namespaces.values()];
  const names = fileNames(
    namespaces.map(({ label }) => label),
    [RUNTIME_FOLDER, 'node_modules'],
  );
  const folderOf = new Map(namespaces.map(({ uri }, index) => [uri, names[index]!]));
  const folders = new Map<string, Unit[]>();
  for (const unit of units.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    addTo(folders, unit.component ? folderOf.get(unit.component.namespace)! : SHARED_FOLDER, unit);
  }
  const paths = new Map<Unit, string>();
  for (const [folder, members] of folders) {
    const stems = fileNames(
      members.map(({ name }) => name),
      ['index'],
    );
    members.forEach((unit, index) => paths.set(unit, `${folder}/${stems[index]}`));
  }
  return { paths, folders };
}

export function manyFiles(module: Module): SourceFile[] {
  const hosts = hostsOf(module);
  const { paths, folders } = pathsOf(module);
  const homeOf = (unit: Unit): string => paths.get(hosts.get(unit)!)!;
  const exporting = (
    path: string,
    units: readonly Unit[],
    bindingsOf: (unit: Unit) => Code[],
  ): SourceFile => {
    const reexports = new Map<string, Code[]>();
    for (const unit of units) for (const each of bindingsOf(unit)) addTo(reexports, homeOf(unit), each);
    return { path, units: [], reexports };
  };
  const plainName = ({ name, component }: Unit): Code[] => [
    binding(name, identifier(module.plan.nameOf(component!).plain)),
  ];

  const declared = new Map<string, Unit[]>();
  for (const unit of module.units) addTo(declared, homeOf(unit), unit);
  const guests = module.units.filter((unit) => unit.component && hosts.get(unit) !== unit);
  const exported = [...folders.values()].flat().filter(({ role }) => role === 'export');
  folders.delete(SHARED_FOLDER);
  return [
    ...[...declared].map(([path, units]) => ({ path, units, reexports: new Map() })),
    ...guests.map((unit) => exporting(paths.get(unit)!, [unit], valueNames)),
    ...[...folders].map(([folder, units]) => exporting(`${folder}/index`, units, plainName)),
    exporting('index', exported, valueNames),
  ];
}

export function oneFile({ units }: Module, path: string): SourceFile[] {
  return [{ path, units, reexports: new Map() }];
}
