// Joins TypeScript modules into a few, with their types and comments. Bundlers do that only for JavaScript.
import { posix, relative } from 'node:path';
import { exportsOf, reachedFrom, readModules } from './modules.js';
import { nameDeclarations, spellingOf } from './names.js';

const CORE = '_core';

function specifier(from, to) {
  const path = posix.relative(posix.dirname(from), to);
  return `${path.startsWith('.') ? '' : './'}${path}.js`;
}

function addTo(map, key, value) {
  map.set(key, [...(map.get(key) ?? []), value]);
}

/**
 * Sets each module's `chunk`, the file that holds it. Outside the core, modules share a chunk if the same entries
 * reach them, so no entry brings along what only another needs.
 */
function assignChunks(modules, entries) {
  const reaches = entries.map((entry) => ({ ...entry, reached: new Set(reachedFrom([entry.module])) }));
  for (const module of modules) {
    const users = reaches.filter(({ reached }) => reached.has(module));
    const names = users.map(({ copy }) => copy.replace(/\/index$/, '').replaceAll('/', '-'));
    module.chunk = users.some(({ isCore }) => isCore) ? CORE : `_${names.join('_')}`;
  }
}

/** A module's text without the statements that link it, and with the names that it has in its chunk. */
function textOf({ file, dropped, uses }, root) {
  const edits = [
    ...dropped.map((statement) => {
      // The comment above the first statement is the module's own. Any other goes with its statement.
      const isFirst = statement === file.statements[0];
      return [isFirst ? statement.getStart() : statement.pos, statement.end, ''];
    }),
    ...uses.map((use) => [use.node.getStart(), use.node.end, spellingOf(use)]),
  ].sort(([a], [b]) => a - b);
  let text = '';
  let done = 0;
  for (const [start, end, replacement] of edits) {
    text += file.text.slice(done, start) + replacement;
    done = end;
  }
  text = (text + file.text.slice(done)).trim();
  return `// ---- ${relative(root, file.fileName).replaceAll('\\', '/')}\n\n${text}\n`;
}

/** `import` or `export` statements for `[name, target]` pairs, from the chunks that declare them. */
function linking(keyword, path, targets) {
  const byStatement = new Map();
  for (const [name, { declaration, isTypeOnly }] of targets) {
    const { joinedName, module } = declaration;
    const binding = joinedName === name ? name : `${joinedName} as ${name}`;
    addTo(byStatement, `${isTypeOnly ? 'type ' : ''}{} from '${specifier(path, module.chunk)}';`, binding);
  }
  return [...byStatement].map(([rest, bindings]) => {
    const lines = bindings.map((binding) => `  ${binding},\n`).join('');
    return `${keyword} ${rest.replace('{}', () => `{\n${lines}}`)}\n`;
  });
}

function chunkText(path, modules, neededElsewhere, root) {
  const used = new Set(modules.flatMap(({ uses }) => uses.map(({ declaration }) => declaration)));
  const imports = [...used]
    .filter(({ module }) => module.chunk !== path)
    .map((declaration) => [declaration.joinedName, { declaration, isTypeOnly: !declaration.isValue }]);
  // These were exported by a list, which has been dropped.
  const exports = [...neededElsewhere]
    .filter(({ module, isExported }) => module.chunk === path && !isExported)
    .map(({ joinedName, isValue }) => `export ${isValue ? '' : 'type '}{ ${joinedName} };\n`);
  const bodies = modules.filter(({ file, dropped }) => file.statements.length > dropped.length);
  return [...linking('import', path, imports), ...bodies.map((each) => textOf(each, root)), ...exports].join(
    '\n',
  );
}

/** The modules whose exports get a file, by its path: the entries, and what they export with `* as`. */
function facadesOf(entries) {
  const facades = new Map(entries.map(({ copy, module }) => [copy, module]));
  for (const [path, module] of facades) {
    for (const [name, { namespace }] of exportsOf(module))
      if (namespace) facades.set(`${path}-${name}`, namespace);
  }
  return facades;
}

function facadeText(path, module) {
  const targets = [...exportsOf(module)];
  const namespaces = targets
    .filter(([, { namespace }]) => namespace)
    .map(([name]) => `export * as ${name} from '${specifier(path, `${path}-${name}`)}';\n`);
  return [
    ...linking(
      'export',
      path,
      targets.filter(([, { declaration }]) => declaration),
    ),
    ...namespaces,
  ].join('');
}

/**
 * Each entry is `{ path, copy, isCore }`: its source file, the name of its file in the result, and whether it is
 * always wanted. Gives the texts by their paths, which have no extension. Their imports end in `.js`.
 */
export function joinModules(root, entries) {
  const entryModules = readModules(entries.map(({ path }) => path));
  const withModules = entries.map((entry, index) => ({ ...entry, module: entryModules[index] }));
  const modules = reachedFrom(entryModules);
  assignChunks(modules, withModules);

  const facades = facadesOf(withModules);
  const published = [...facades.values()].flatMap((module) =>
    [...exportsOf(module).values()].flatMap(({ declaration }) => declaration ?? []),
  );
  nameDeclarations(modules, published);

  const shared = modules.flatMap(({ uses, chunk }) =>
    uses.map(({ declaration }) => declaration).filter(({ module }) => module.chunk !== chunk),
  );
  const neededElsewhere = new Set([...published, ...shared]);
  const chunks = new Map();
  for (const module of modules) addTo(chunks, module.chunk, module);
  return new Map([
    ...[...chunks].map(([path, members]) => [path, chunkText(path, members, neededElsewhere, root)]),
    ...[...facades].map(([path, module]) => [path, facadeText(path, module)]),
  ]);
}
