import { Fault } from '../../runtime/base/fault.js';
import { quote } from '../../runtime/base/wording.js';
import { type NameTest, type Path, parsePath } from '../../runtime/features/identity/path.js';
import { expandedName } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../../schema/nodes.js';
import type {
  FieldNode,
  IdentityConstraintNode,
  Position,
  QualifiedName,
  SelectorNode,
} from '../../schema/syntax.js';
import type { ElementDeclaration, IdentityConstraint } from '../components.js';
import { type Draft, type ModelContext, type SyntaxOrigin, annotationsOf, positionOf } from '../context.js';
import { expandedNameOf } from '../names.js';
import { xpathDefaultNamespaceOf } from './expressions.js';
import { checkImported, reportDuplicate } from './symbols.js';
import { reportUndefined } from './undefined-names.js';

/**
 * Checks a path and adds its prefixes to those of its constraint. Each path has its own bindings, so one whose
 * prefixes clash with an earlier path's is spelt anew.
 */
function addPath(
  origin: SyntaxOrigin,
  node: SelectorNode | FieldNode,
  prefixes: Map<string, string>,
): string {
  const defaultNamespace = xpathDefaultNamespaceOf(origin, node);
  const used = new Map([['', defaultNamespace]]);
  const resolve = (prefix: string): string | undefined => {
    const namespace = resolvePrefix(node.namespaces, prefix);
    if (namespace !== undefined) used.set(prefix, namespace);
    return namespace;
  };
  const paths = parsePath(node.xpath, node.kind, resolve, defaultNamespace);
  if (paths instanceof Fault) {
    origin.context.issues.tolerable(paths.code, paths.message, node.position);
    origin.context.broken.add(prefixes);
    return node.xpath;
  }
  const hasClash = [...used].some(([prefix, namespace]) => (prefixes.get(prefix) ?? namespace) !== namespace);
  if (!hasClash) {
    for (const [prefix, namespace] of used) prefixes.set(prefix, namespace);
    return node.xpath;
  }
  return spellPaths(paths, prefixes);
}

function spellPaths(paths: readonly Path[], prefixes: Map<string, string>): string {
  const spell = ({ namespace, local = '*' }: NameTest): string => {
    if (!namespace) return local;
    let prefix = 'ns';
    while ((prefixes.get(prefix) ?? namespace) !== namespace) prefix += prefixes.size;
    prefixes.set(prefix, namespace);
    return `${prefix}:${local}`;
  };
  return paths
    .map(({ atAnyDepth, steps, attribute }) => {
      const parts = [...steps.map(spell), ...(attribute ? [`@${spell(attribute)}`] : [])];
      return (atAnyDepth ? './/' : '') + (parts.join('/') || '.');
    })
    .join(' | ');
}

function defineConstraint(
  origin: SyntaxOrigin,
  node: IdentityConstraintNode,
  name: string,
): Draft<IdentityConstraint> {
  const { context, document } = origin;
  const prefixes = new Map<string, string>();
  // Where the paths disagree on the default namespace, only prefixed names can say what each means.
  if (new Set(node.children.map((path) => xpathDefaultNamespaceOf(origin, path))).size > 1)
    prefixes.set('', '');
  const [selector = '', ...fields] = node.children.map((path) => addPath(origin, path, prefixes));
  const constraint: Draft<IdentityConstraint> = {
    kind: node.kind,
    name,
    namespace: document.targetNamespace,
    selector,
    fields,
    prefixes: [...prefixes].filter(([, namespace]) => namespace !== ''),
    refer: undefined,
    ...annotationsOf(node),
  };
  if (context.broken.has(prefixes)) context.broken.add(constraint);
  const first = context.identityConstraints.get(expandedNameOf(constraint));
  if (first) reportDuplicate(context, 'identityConstraint', name, positionOf(first), node.position);
  else context.identityConstraints.set(expandedNameOf(constraint), constraint);
  return constraint;
}

function findConstraint(
  origin: SyntaxOrigin,
  name: QualifiedName,
  at: Position,
): IdentityConstraint | undefined {
  const constraint = origin.context.identityConstraints.get(expandedName(name.namespace, name.local));
  if (constraint) checkImported(origin, name, at);
  else reportUndefined(origin.context, 'identityConstraint', name, at);
  return constraint;
}

function resolveKeyref(origin: SyntaxOrigin, keyref: Draft<IdentityConstraint>, refer: QualifiedName): void {
  const { issues, broken } = origin.context;
  const at = positionOf(keyref);
  const key = findConstraint(origin, refer, at);
  if (key?.kind === 'keyref') {
    issues.tolerable(
      'c-props-correct.1',
      `keyref ${quote(keyref.name)} must refer to a key or a unique, but ${quote(key.name)} is a keyref`,
      at,
    );
  } else if (key && key.fields.length !== keyref.fields.length) {
    const message = `keyref ${quote(keyref.name)} must have as many fields as ${quote(key.name)}: ${key.fields.length}, not ${keyref.fields.length}`;
    issues.tolerable('c-props-correct.2', message, at);
  } else keyref.refer = key;
  if (!keyref.refer || broken.has(keyref.refer)) broken.add(keyref);
}

/** XSD 1.1: the constraint that another element defines, and `ref` names. */
function resolveConstraintRef(
  origin: SyntaxOrigin,
  node: IdentityConstraintNode,
  ref: QualifiedName,
): IdentityConstraint | undefined {
  const constraint = findConstraint(origin, ref, node.position);
  if (!constraint || constraint.kind === node.kind) return constraint;
  const message = `${quote(constraint.name)} is a ${constraint.kind}, so refer to it with xs:${constraint.kind}`;
  origin.context.issues.tolerable('src-identity-constraint.5', message, node.position);
  return undefined;
}

/**
 * A lenient load may have two constraints of one name. The validator keeps values by their constraint's name, so two
 * on one element would mix theirs. On different elements the name stays, and a keyref finds whichever key is in scope.
 */
function renameDuplicates(constraints: Iterable<Draft<IdentityConstraint>>): void {
  const counts = new Map<string, number>();
  for (const constraint of constraints) {
    const count = (counts.get(expandedNameOf(constraint)) ?? 0) + 1;
    counts.set(expandedNameOf(constraint), count);
    if (count > 1) constraint.name += ` (${count})`;
  }
}

/** A constraint with a fault is left out, and so are the keyrefs that need it. */
export function resolveIdentityConstraints(context: ModelContext): void {
  const { pendingConstraints, identityConstraints, broken } = context;
  const defined = pendingConstraints.map(({ origin, node }) =>
    node.name === undefined ? undefined : defineConstraint(origin, node, node.name),
  );
  pendingConstraints.forEach(({ origin, node }, index) => {
    const keyref = defined[index];
    if (keyref && node.kind === 'keyref' && node.refer) resolveKeyref(origin, keyref, node.refer);
  });
  const byElement = new Map<Draft<ElementDeclaration>, Set<IdentityConstraint>>();
  pendingConstraints.forEach(({ element, origin, node }, index) => {
    const constraint = node.ref ? resolveConstraintRef(origin, node, node.ref) : defined[index];
    if (constraint && !broken.has(constraint))
      byElement.set(element, (byElement.get(element) ?? new Set()).add(constraint));
  });
  for (const [element, constraints] of byElement) {
    renameDuplicates(constraints);
    element.identityConstraints = [...constraints];
  }
  for (const [key, constraint] of identityConstraints)
    if (broken.has(constraint)) identityConstraints.delete(key);
}
