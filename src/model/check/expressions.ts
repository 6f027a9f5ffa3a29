// Static errors in the XPath of XSD 1.1. An expression can name only built-in types and functions.
import { Fault } from '../../runtime/fault.js';
import { quote, suggest } from '../../runtime/wording.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../../schema/nodes.js';
import type { Definition } from '../../schema/schema-set.js';
import type { AlternativeNode, AssertNode, AssertionNode, SyntaxNode } from '../../schema/syntax.js';
import { type Context, type Site, siteOf } from '../context.js';
import { xpathDefaultNamespaceOf } from '../resolve/expressions.js';
import { FUNCTIONS, FUNCTION_NAMESPACE } from './xpath-functions.js';
import { type XPathNode, loadXPathParser } from './xpath-tree.js';

type TestNode = AssertNode | AssertionNode | AlternativeNode;

interface Test {
  readonly site: Site;
  readonly node: TestNode;
}

function spell({ prefix, text }: XPathNode): string {
  return quote(prefix ? `${prefix}:${text}` : text);
}

function isAtomicType({ site }: Test, namespace: string | undefined, name: string): boolean {
  if (namespace !== XS_NAMESPACE) return false;
  const type = site.context.builtIns.types.get(name);
  return (
    name === 'untypedAtomic' ||
    (type?.kind === 'simpleType' && type.variety !== 'list' && name !== 'anySimpleType')
  );
}

function callFault(test: Test, call: XPathNode): Fault | undefined {
  const [name, list] = call.children;
  if (name?.kind !== 'functionName') return undefined;
  const namespace = name.prefix ? resolvePrefix(test.node.namespaces, name.prefix) : FUNCTION_NAMESPACE;
  if (namespace === undefined) return prefixFault(test, name.prefix);
  const isConstructor = isAtomicType(test, namespace, name.text);
  const arity = isConstructor
    ? { min: 1, max: 1 }
    : namespace === FUNCTION_NAMESPACE
      ? FUNCTIONS.get(name.text)
      : undefined;
  if (!arity)
    return new Fault(
      'XPST0017',
      `XPath 2.0 has no function ${spell(name)}${suggest(name.text, FUNCTIONS.keys())}`,
    );
  const count = list?.children.length ?? 0;
  if (count >= arity.min && count <= arity.max) return undefined;
  return new Fault(
    'XPST0017',
    `the function ${spell(name)} does not take ${count} argument${count === 1 ? '' : 's'}`,
  );
}

function prefixFault({ node }: Test, prefix: string): Fault | undefined {
  return resolvePrefix(node.namespaces, prefix) === undefined
    ? new Fault('XPST0081', `the prefix ${quote(prefix)} is not declared`)
    : undefined;
}

function typeFault(test: Test, name: XPathNode): Fault | undefined {
  const { site, node } = test;
  const namespace = name.prefix
    ? resolvePrefix(node.namespaces, name.prefix)
    : xpathDefaultNamespaceOf(site, node);
  if (isAtomicType(test, namespace, name.text)) return undefined;
  if (name.kind === 'atomicType')
    return new Fault('XPST0051', `${spell(name)} is not a built-in atomic type`);
  const isKnown =
    namespace === XS_NAMESPACE && (name.text === 'untyped' || site.context.builtIns.types.has(name.text));
  return isKnown ? undefined : new Fault('XPST0008', `${spell(name)} is not a built-in type`);
}

function ownFault(test: Test, node: XPathNode, variables: ReadonlySet<string>): Fault | undefined {
  const [first] = node.children;
  switch (node.kind) {
    case 'functionCallExpr':
      return callFault(test, node);
    case 'atomicType':
    case 'typeName':
      return typeFault(test, node);
    case 'varRef':
      return !first || variables.has(spell(first))
        ? undefined
        : new Fault('XPST0008', `the variable ${spell(first)} is not defined`);
    case 'Wildcard':
      return first?.kind === 'NCName' ? prefixFault(test, first.text) : undefined;
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      return new Fault('XPST0008', `the declaration of ${spell(node)} cannot be seen from an expression`);
    default:
      return undefined;
  }
}

/** `variables` gains those that `node` binds, for what follows within the same `for`, `some` or `every`. */
function staticFault(test: Test, node: XPathNode, variables: Set<string>): Fault | undefined {
  const scope = node.kind === 'flworExpr' || node.kind === 'quantifiedExpr' ? new Set(variables) : variables;
  let fault = prefixFault(test, node.prefix) ?? ownFault(test, node, scope);
  for (const child of node.children) fault ??= staticFault(test, child, scope);
  const [binding] = node.children;
  if (binding?.kind === 'typedVariableBinding') scope.add(spell(binding.children[0]!));
  return fault;
}

function testsIn(context: Context, definition: Definition): Test[] {
  const tests: Test[] = [];
  const search = (node: SyntaxNode): void => {
    const { kind } = node;
    if (kind === 'assert' || kind === 'assertion' || (kind === 'alternative' && node.test !== undefined)) {
      tests.push({ site: siteOf(context, definition), node });
    }
    for (const child of node.children) search(child);
  };
  search(definition.node);
  return tests;
}

/** Marks faulty assertions and alternatives as broken, so that the later passes leave them out. */
export async function checkExpressions(context: Context): Promise<void> {
  if (context.version === '1.0') return;
  const tests = Object.values(context.symbols).flatMap(({ all }) =>
    all.flatMap((definition) => testsIn(context, definition)),
  );
  if (tests.length === 0) return;
  const parse = await loadXPathParser();
  for (const test of tests) {
    const { kind, test: text = '', position } = test.node;
    const tree = parse(text);
    const fault =
      tree instanceof Fault
        ? tree
        : staticFault(test, tree, new Set(kind === 'alternative' ? [] : [quote('value')]));
    if (!fault) continue;
    context.broken.add(test.node);
    if (fault.code === 'limit')
      context.issues.error('limit', `the test ${quote(text)} cannot be read: ${fault.message}`, position);
    else
      context.issues.tolerable(
        'xpath-valid',
        `the test ${quote(text)} has the error ${fault.code}: ${fault.message}`,
        position,
      );
  }
}
