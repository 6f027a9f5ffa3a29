import { childrenOf, elementsIn } from './nodes.js';
import type {
  ComponentNode,
  ForeignElement,
  NodeOf,
  SchemaNode,
  SyntaxNode,
  XmlAttribute,
} from './syntax.js';
import { visit } from './traverse.js';

type TopLevel<Kind extends ComponentNode['kind']> = readonly (NodeOf<Kind> & { readonly name: string })[];

export interface Components {
  readonly elements: TopLevel<'element'>;
  readonly attributes: TopLevel<'attribute'>;
  readonly simpleTypes: TopLevel<'simpleType'>;
  readonly complexTypes: TopLevel<'complexType'>;
  readonly groups: TopLevel<'group'>;
  readonly attributeGroups: TopLevel<'attributeGroup'>;
  readonly notations: TopLevel<'notation'>;
}

/** The top-level components in document order, with those inside `redefine` and `override`. */
export function componentsOf(schema: SchemaNode): Components {
  const nodes = [...childrenOf(schema, 'redefine', 'override'), schema].flatMap(
    ({ children }): readonly SyntaxNode[] => children,
  );
  const all = <Kind extends ComponentNode['kind']>(kind: Kind): TopLevel<Kind> =>
    nodes.filter((node): node is TopLevel<Kind>[number] => node.kind === kind && 'name' in node);
  return {
    elements: all('element'),
    attributes: all('attribute'),
    simpleTypes: all('simpleType'),
    complexTypes: all('complexType'),
    groups: all('group'),
    attributeGroups: all('attributeGroup'),
    notations: all('notation'),
  };
}

/** Takes what one namespace adds to a schema. */
export interface ForeignHandler {
  attribute?(attribute: XmlAttribute, owner: SyntaxNode): void;
  /** An element directly inside `appinfo`. Its owner is the node that is annotated. */
  element?(element: ForeignElement, owner: SyntaxNode): void;
}

/** Hands each foreign attribute and each element in `appinfo` to the handler under its namespace. */
export function visitForeign(root: SyntaxNode, handlers: Readonly<Record<string, ForeignHandler>>): void {
  const byNamespace = new Map(Object.entries(handlers));
  visit(root, (node, ancestors) => {
    for (const attribute of node.foreignAttributes) {
      byNamespace.get(attribute.namespace)?.attribute?.(attribute, node);
    }
    if (node.kind !== 'appinfo') return;
    for (const element of elementsIn(node)) {
      byNamespace.get(element.namespace)?.element?.(element, ancestors.at(-2) ?? root);
    }
  });
}
