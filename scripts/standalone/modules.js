// Reads TypeScript modules: what each declares, imports and exports, and where it uses those names.
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/**
 * A module is `{ file, checker, declared, imported, exported, stars, needs, dropped }`.
 * - `declared` maps a top-level name to its declaration `{ module, name, isValue, isExported }`. A name from
 *   another package counts as declared, since its import statement stays.
 * - `imported` and `exported` map a name to a link `{ from, name, isTypeOnly }`. The name `*` is all of `from`.
 * - `stars` are the links of `export *`, and `needs` those of all statements that name another module.
 * - `dropped` are the statements that only link modules.
 */
function emptyModule(file, checker) {
  const names = { declared: new Map(), imported: new Map(), exported: new Map() };
  return { file, checker, ...names, stars: [], needs: [], dropped: [] };
}

export function refuse(node, what) {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  throw new Error(`${relative('.', file.fileName)}:${line}: the standalone runtime cannot have ${what}`);
}

const hasModifier = (node, kind) => node.modifiers?.some((each) => each.kind === kind) ?? false;

function boundNames(name) {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (element.name ? boundNames(element.name) : []));
}

function namesDeclaredBy(statement) {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  }
  if (!ts.isImportDeclaration(statement)) return statement.name ? [statement.name.text] : [];
  const { name, namedBindings } = statement.importClause ?? {};
  const bindings = namedBindings ? (namedBindings.elements ?? [namedBindings]) : [];
  return [...(name ? [name.text] : []), ...bindings.map((binding) => binding.name.text)];
}

function addDeclarations(module, statement) {
  if (ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    refuse(statement, 'a default export');
  }
  const isExported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  for (const name of namesDeclaredBy(statement)) {
    // A type and a value may share a name.
    const declaration = module.declared.get(name) ?? { module, name, isValue: false, isExported };
    declaration.isValue ||= !isType;
    module.declared.set(name, declaration);
    if (isExported) module.exported.set(name, { from: undefined, name, isTypeOnly: false });
  }
}

function addLinks(module, statement, from) {
  const isImport = ts.isImportDeclaration(statement);
  const clause = isImport ? statement.importClause?.namedBindings : statement.exportClause;
  const isTypeOnly = (isImport ? statement.importClause : statement)?.isTypeOnly ?? false;
  const links = isImport ? module.imported : module.exported;
  module.dropped.push(statement);
  if (from) module.needs.push({ from, isTypeOnly });
  if (clause?.elements) {
    for (const each of clause.elements) {
      const { text: name } = each.propertyName ?? each.name;
      links.set(each.name.text, { from, name, isTypeOnly: isTypeOnly || each.isTypeOnly });
    }
  } else if (clause && isImport) refuse(statement, '"import * as" of its own modules');
  else if (clause) links.set(clause.name.text, { from, name: '*', isTypeOnly });
  else if (!isImport) module.stars.push({ from, isTypeOnly });
}

/** The modules at these absolute paths. All that they import is linked to them. */
export function readModules(paths) {
  const options = { noLib: true, types: [], module: ts.ModuleKind.NodeNext, maxNodeModuleJsDepth: 0 };
  const program = ts.createProgram(paths, options);
  const checker = program.getTypeChecker();
  const modules = new Map();

  function moduleAt(path) {
    if (modules.has(path)) return modules.get(path);
    const file = program.getSourceFile(path);
    if (!file) throw new Error(`${path} is missing`);
    const module = emptyModule(file, checker);
    modules.set(path, module);
    for (const statement of file.statements) {
      const specifier = statement.moduleSpecifier?.text;
      if (specifier?.startsWith('.')) {
        addLinks(module, statement, moduleAt(resolve(dirname(path), specifier.replace(/\.js$/, '.ts'))));
      } else if (!ts.isExportDeclaration(statement)) addDeclarations(module, statement);
      else if (specifier === undefined) addLinks(module, statement, undefined);
      else refuse(statement, 'an export from another package');
    }
    return module;
  }
  return paths.map(moduleAt);
}

function follow(module, { from, name, isTypeOnly }) {
  if (name === '*') return { namespace: from, isTypeOnly };
  const target = from ? exportsOf(from).get(name) : targetOf(module, name);
  if (!target) throw new Error(`${module.file.fileName}: ${name} cannot be found`);
  return { ...target, isTypeOnly: isTypeOnly || target.isTypeOnly };
}

/** What a top-level name stands for, as `{ declaration, isTypeOnly }`, if the module has that name. */
export function targetOf(module, name) {
  const declaration = module.declared.get(name);
  if (declaration) return { declaration, isTypeOnly: !declaration.isValue };
  const link = module.imported.get(name);
  return link && follow(module, link);
}

/** Targets by their exported names. That of `export * as` is `{ namespace }`, which is a module. */
export function exportsOf(module) {
  if (module.targets) return module.targets;
  module.targets = new Map();
  for (const [name, link] of module.exported) module.targets.set(name, follow(module, link));
  for (const { from, isTypeOnly } of module.stars) {
    for (const name of exportsOf(from).keys()) {
      if (!module.targets.has(name)) module.targets.set(name, follow(module, { from, name, isTypeOnly }));
    }
  }
  return module.targets;
}

/** The modules that `entries` lead to, each after those whose values it needs. */
export function reachedFrom(entries) {
  const entered = new Set();
  const ordered = [];
  function enter(module) {
    if (entered.has(module)) return;
    entered.add(module);
    for (const { from, isTypeOnly } of module.needs) if (!isTypeOnly) enter(from);
    ordered.push(module);
  }
  entries.forEach(enter);
  // An array's iterator visits what is added meanwhile.
  for (const { needs } of ordered) for (const { from } of needs) enter(from);
  return ordered;
}
