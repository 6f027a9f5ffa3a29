// Which file each declaration goes in.
import { type Code, identifier } from '../../../templates/code.js';
import { binding } from '../../../templates/module.js';
import { addTo, groupBy } from '../../schema/group-by.js';
import { allocate } from '../names/allocate.js';
import { findCycles } from './cycles.js';
import { type DeclaredModule, valueNames } from './declare-module.js';
import type { Unit } from './unit.js';

export interface FileContents {
  /** From the destination, without an extension. */
  readonly path: string;
  readonly units: readonly Unit[];
  /** What it passes on from other files, by their paths. */
  readonly reexports: ReadonlyMap<string, readonly Code[]>;
}

const SHARED_FOLDER = '_shared';
export const RUNTIME_FOLDER = 'runtime';
/** Windows allows no file of these names. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
/** Even in a script with three bytes to a letter, the name stays within every file system's 255. */
const NAME_LENGTH = 80;

/** A unit, and the files that concern it. */
interface PlacedUnit {
  readonly unit: Unit;
  readonly folder: string;
  /** The file that is named after it. */
  readonly ownPath: string;
  /** The file that declares it. If that is another, its own file exports it again. */
  declaringPath: string;
}

/** Names that differ on any file system, whatever it makes of case and accents. */
function fileNames<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  reserved: readonly string[],
): [item: Item, name: string][] {
  const spelt = items.map((item) => {
    const stem = nameOf(item).slice(0, NAME_LENGTH).normalize('NFC');
    return { item, stem, folded: stem.normalize('NFKD').toUpperCase().toLowerCase() };
  });
  const isTaken = (name: string): boolean => DEVICE.test(name) || reserved.includes(name);
  const allocated = allocate(spelt, ({ folded }) => ({ candidates: [folded], rank: 0 }), isTaken);
  // What the allocation has added is a number.
  return allocated.map(([{ item, stem, folded }, name]) => [item, stem + name.slice(folded.length)]);
}

/** Gives each unit its own path, folder by folder. That of a class depends only on the names in its namespace. */
function placeInFolders({ units, context: { plan } }: DeclaredModule): PlacedUnit[] {
  const folders = fileNames([...plan.namespaces.values()], ({ label }) => label, [
    RUNTIME_FOLDER,
    'node_modules',
  ]);
  const byNamespace = new Map<string | undefined, string>(folders.map(([{ uri }, folder]) => [uri, folder]));
  const folderOf = ({ component }: Unit): string => byNamespace.get(component?.namespace) ?? SHARED_FOLDER;
  const sorted = units.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return [...groupBy(sorted, folderOf)].flatMap(([folder, members]) =>
    fileNames(members, ({ name }) => name, ['index']).map(([unit, stem]) => {
      const ownPath = `${folder}/${stem}`;
      return { unit, folder, ownPath, declaringPath: ownPath };
    }),
  );
}

/**
 * Moves the units that must share a file, and returns all in the module's order. `extends` needs its base at once,
 * which an import cycle cannot promise, so a class in a cycle with its base goes in the base's file.
 */
function joinCycles(
  { units, context: { plan } }: DeclaredModule,
  placed: readonly PlacedUnit[],
): PlacedUnit[] {
  const byName = new Map<string, PlacedUnit>(placed.map((each) => [each.unit.name, each]));
  const named = (names: Iterable<string>): PlacedUnit[] =>
    Array.from(names, (name) => byName.get(name)).filter((each) => each !== undefined);
  const basesFirst = named(units.map(({ name }) => name));
  const cycles = findCycles(basesFirst, ({ unit }) => named(unit.values));
  let settingsPath: string | undefined;
  for (const each of basesFirst) {
    const { component, role } = each.unit;
    const superclass = component && plan.superclassOf(component);
    const base = superclass && byName.get(plan.nameOf(superclass).name);
    if (role === 'settings') each.declaringPath = settingsPath ??= each.ownPath;
    else if (base && cycles.get(base) === cycles.get(each)) each.declaringPath = base.declaringPath;
  }
  return basesFirst;
}

function reexporting(
  path: string,
  placed: readonly PlacedUnit[],
  bindingsOf: (unit: Unit) => Code[],
): FileContents {
  const reexports = new Map<string, Code[]>();
  for (const { unit, declaringPath } of placed) {
    for (const each of bindingsOf(unit)) addTo(reexports, declaringPath, each);
  }
  return { path, units: [], reexports };
}

/** A file for each class, an index for each namespace, and one for the module. */
export function manyFiles(module: DeclaredModule): FileContents[] {
  const { plan } = module.context;
  const inFolderOrder = placeInFolders(module);
  const inModuleOrder = joinCycles(module, inFolderOrder);
  const underLocalName = ({ name, component }: Unit): Code[] =>
    component ? [binding(name, identifier(plan.nameOf(component).localName))] : [];

  const declaring = groupBy(inModuleOrder, ({ declaringPath }) => declaringPath);
  const moved = inModuleOrder.filter(
    ({ unit, ownPath, declaringPath }) => unit.component && declaringPath !== ownPath,
  );
  const namespaceFolders = groupBy(inFolderOrder, ({ folder }) => folder);
  namespaceFolders.delete(SHARED_FOLDER);
  const exported = inFolderOrder.filter(({ unit }) => unit.role === 'export');
  return [
    ...[...declaring].map(([path, placed]) => ({
      path,
      units: placed.map(({ unit }) => unit),
      reexports: new Map(),
    })),
    ...moved.map((each) => reexporting(each.ownPath, [each], valueNames)),
    ...[...namespaceFolders].map(([folder, placed]) =>
      reexporting(`${folder}/index`, placed, underLocalName),
    ),
    reexporting('index', exported, valueNames),
  ];
}

export function oneFile({ units }: DeclaredModule, path: string): FileContents[] {
  return [{ path, units, reexports: new Map() }];
}
