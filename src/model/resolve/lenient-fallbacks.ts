// Under `lenient`, what takes the place of a type or an element that is not defined. Each allows any content.
import { expandedName, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { childOf } from '../../schema/nodes.js';
import { forEachNode } from '../../schema/references.js';
import type { Definition } from '../../schema/schema-set.js';
import type {
  AnyAttributeNode,
  AnyNode,
  ComplexContentNode,
  ComplexTypeNode,
  ElementNode,
  ExtensionNode,
  QualifiedName,
  RestrictionNode,
  SequenceNode,
  SimpleContentNode,
  SyntaxNode,
} from '../../schema/syntax.js';
import { type ModelContext, originOf, type SyntaxOrigin } from '../context.js';
import { declareSymbol, findDefinition } from './symbols.js';
import { reportUndefined } from './undefined-names.js';

type Step = RestrictionNode | ExtensionNode;

const ANY_TYPE: QualifiedName = { namespace: XS_NAMESPACE, local: 'anyType' };
const STRING: QualifiedName = { namespace: XS_NAMESPACE, local: 'string' };

/** What every made-up node has. It takes the place of the node that it is made for. */
function blankAt({
  namespaces,
  position,
}: SyntaxNode): Pick<AnyNode, 'children' | 'foreignAttributes' | 'namespaces' | 'position'> {
  return { children: [], foreignAttributes: [], namespaces, position };
}

/** Declares a global element without a type for each that is referred to and not defined. */
export function declareUndefinedElements(context: ModelContext): void {
  if (!context.issues.lenient) return;
  const fallbacks = new Map<string, Definition>();
  for (const definition of Object.values(context.symbols).flatMap(({ all }) => all)) {
    const origin = originOf(context, definition);
    forEachNode([definition.node], (node) => {
      if (node.kind !== 'element') return;
      for (const name of node.ref ? [node.ref] : (node.substitutionGroup ?? [])) {
        if (findDefinition(origin, 'element', name)) continue;
        reportUndefined(context, 'element', name, node.position);
        const element: ElementNode = {
          ...blankAt(node),
          kind: 'element',
          name: name.local,
          block: [],
          final: [],
        };
        const document = { ...origin.document, targetNamespace: name.namespace };
        fallbacks.set(expandedName(name.namespace, name.local), {
          name: name.local,
          node: element,
          document,
        });
      }
    });
  }
  for (const definition of fallbacks.values()) declareSymbol(context, definition);
}

/** Whether `lenient` has to do without this type. If so, that is reported. */
export function isForgivenType(
  origin: SyntaxOrigin,
  name: QualifiedName | undefined,
  { position }: Pick<SyntaxNode, 'position'>,
): boolean {
  const { context } = origin;
  if (!context.issues.lenient || !name || findDefinition(origin, 'type', name)) return false;
  if (name.namespace === XS_NAMESPACE && context.builtIns.types.has(name.local)) return false;
  reportUndefined(context, 'type', name, position);
  return true;
}

/** The attributes that a step states, and any others, which it may have inherited. */
function openAttributesOf(step: Step): ExtensionNode['children'] {
  const others: AnyAttributeNode = { ...blankAt(step), kind: 'anyAttribute', processContents: 'lax' };
  const children: RestrictionNode['children'] = step.children;
  return [
    ...children.filter((child) => child.kind === 'attribute' || child.kind === 'attributeGroup'),
    others,
  ];
}

/** An extension's own content comes after whatever its base has. A restriction states all of its content. */
function openContentOf(step: Step): ExtensionNode['children'] {
  const own = childOf(step, 'group', 'sequence', 'choice', 'all');
  if (step.kind === 'restriction' || own?.kind === 'all') return own ? [own] : [];
  const inherited: AnyNode = {
    ...blankAt(step),
    kind: 'any',
    minOccurs: 0,
    maxOccurs: Infinity,
    processContents: 'lax',
    notQName: ['##definedSibling'],
  };
  const sequence: SequenceNode = {
    ...blankAt(step),
    kind: 'sequence',
    children: own ? [inherited, own] : [inherited],
  };
  return [sequence];
}

/** The type as it can be built without its base, if that is not defined. */
export function withoutUndefinedBase(origin: SyntaxOrigin, node: ComplexTypeNode): ComplexTypeNode {
  const content = childOf(node, 'simpleContent', 'complexContent');
  const step = content?.children[0];
  if (!step || !isForgivenType(origin, step.base, step)) return node;
  const attributes = openAttributesOf(step);
  const fallback: Step =
    content.kind === 'simpleContent'
      ? { ...blankAt(step), kind: 'extension', base: STRING, children: attributes }
      : {
          ...blankAt(step),
          kind: 'restriction',
          base: ANY_TYPE,
          children: [...openContentOf(step), ...attributes],
        };
  const changed: SimpleContentNode | ComplexContentNode = { ...content, children: [fallback] };
  return { ...node, children: [changed] };
}
