// Gives the top-level declarations of many modules names that can stand in one scope.
import ts from 'typescript';
import { refuse, targetOf } from './modules.js';

const { Value, Type, Namespace, Alias } = ts.SymbolFlags;

/** `{ name }` and `const { name } =`, where one word is both a key and a variable. */
function isShorthand({ parent }) {
  const isKeyed = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  return (
    ts.isShorthandPropertyAssignment(parent) || (isKeyed && !parent.propertyName && !parent.dotDotDotToken)
  );
}

/** Whether an identifier is a variable or a type, rather than a key, a label or a parameter. */
function isInScope(node) {
  const { parent } = node;
  if (parent.propertyName === node || parent.label === node || parent.parameterName === node) return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (parent.name !== node) return true;
  const isMember = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent);
  if (isMember) return ts.isShorthandPropertyAssignment(parent);
  return ![ts.isPropertyAccessExpression, ts.isNamedTupleMember, ts.isMetaProperty, ts.isParameter].some(
    (is) => is(parent),
  );
}

/** Whether something inside a function or a type declares `name`, as seen from `node`. */
function isLocal({ file, checker }, name, node) {
  const isTypeUse = ts.isPartOfTypeNode(node) && !ts.findAncestor(node, ts.isTypeQueryNode);
  const meaning = (isTypeUse ? Type | Namespace : Value) | Alias;
  const found = checker.resolveName(name, node, meaning, true);
  return found?.declarations?.some((each) => !isTopLevel(each, file)) ?? false;
}

function isTopLevel(declaration, file) {
  if (ts.findAncestor(declaration, ts.isImportDeclaration)) return true;
  const owner = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  return (ts.isVariableDeclaration(owner) ? owner.parent.parent : owner).parent === file;
}

function loadsOwnModule(node) {
  const isCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isCall ? node.arguments[0] : ts.isImportTypeNode(node) && node.argument.literal;
  return !!specifier && specifier.text?.startsWith('.');
}

/** Sets `module.uses` to the places `{ node, declaration }` of top-level names, and adds to `globals`. */
function findUses(module, globals) {
  module.uses = [];
  function visit(node) {
    if (loadsOwnModule(node)) refuse(node, 'import() of its own modules');
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, visit);
    if (!isInScope(node) || isLocal(module, node.text, node)) return;
    const target = targetOf(module, node.text);
    if (target?.namespace) refuse(node, 'a use of a whole module');
    if (target) module.uses.push({ node, declaration: target.declaration });
    else globals.add(node.text);
  }
  for (const statement of module.file.statements) if (!module.dropped.includes(statement)) visit(statement);
}

/** Sets each declaration's `joinedName`. Those in `favoured` choose first, as a class shows its name to users. */
export function nameDeclarations(modules, favoured) {
  const taken = new Set();
  for (const module of modules) findUses(module, taken);
  const all = new Map(
    [...favoured, ...modules.flatMap(({ declared }) => [...declared.values()])].map((each) => [each, []]),
  );
  for (const module of modules)
    for (const { node, declaration } of module.uses) all.get(declaration).push({ module, node });

  for (const [declaration, uses] of all) {
    // Where a module imports it under another name, a local variable may hide its own.
    const isHidden = (name) =>
      uses.some(({ module, node }) => node.text !== name && isLocal(module, name, node));
    let name = declaration.name;
    for (let count = 2; taken.has(name) || isHidden(name); count++) name = `${declaration.name}$${count}`;
    taken.add(name);
    declaration.joinedName = name;
  }
}

/** What is to stand in place of a use. */
export function spellingOf({ node, declaration: { joinedName } }) {
  const { parent, text } = node;
  if (joinedName === text) return text;
  if (ts.isImportSpecifier(parent) && !parent.propertyName) return `${text} as ${joinedName}`;
  return parent.name === node && isShorthand(node) ? `${text}: ${joinedName}` : joinedName;
}
