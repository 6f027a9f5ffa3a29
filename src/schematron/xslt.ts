// Turns variables, and XSLT's functions, keys and instructions, into expressions.
import { quote } from '../runtime/base/wording.js';
import type { FunctionDefinition, KeyDefinition, Variable } from '../runtime/schematron/definition.js';
import { isWhitespace } from '../runtime/xml/characters.js';
import { XS_NAMESPACE } from '../runtime/xml/names.js';
import { FUNCTION_NAMESPACE } from '../runtime/xpath/functions/library.js';
import type { Expression } from '../runtime/xpath/syntax/expression.js';
import { attributeOf, elementsIn, textOf } from '../schema/nodes.js';
import type { ForeignElement } from '../schema/syntax.js';
import { isSchematron, isXslt, tagOf, XSLT } from './elements.js';
import type { ExpressionReader } from './expressions.js';
import { literalContent } from './literal-content.js';

type Content = ForeignElement['content'];

const EMPTY: Expression = ['sequence'];

function significant(content: Content): Content {
  return content.filter((item) => typeof item !== 'string' || !isWhitespace(item));
}

function refuse(element: ForeignElement, complaint: string, { issues }: ExpressionReader): Expression {
  issues.error('schematron', `${tagOf(element)} ${complaint}`, element.position);
  return EMPTY;
}

/** The attribute's expression, or else the content's. */
function selectOrContent(element: ForeignElement, attribute: string, reader: ExpressionReader): Expression {
  const selected = reader.optional(element, attribute);
  const content = significant(element.content);
  if (selected && content.length > 0)
    return refuse(element, `cannot have both ${quote(attribute)} and content`, reader);
  return selected ?? sequenceOf(content, reader);
}

function choice(element: ForeignElement, reader: ExpressionReader): Expression {
  const branches = elementsIn(element);
  const last = branches.at(-1);
  const otherwise = last && isXslt(last, 'otherwise') ? branches.pop() : undefined;
  if (branches.length === 0 || !branches.every((branch) => isXslt(branch, 'when')))
    return refuse(element, 'must have one or more "when", and then at most one "otherwise"', reader);
  return branches.reduceRight<Expression>(
    (rest, branch) => ['if', reader.required(branch, 'test'), sequenceOf(branch.content, reader), rest],
    sequenceOf(otherwise?.content ?? [], reader),
  );
}

function valueOf(element: ForeignElement, reader: ExpressionReader): Expression {
  const separator = attributeOf(element, 'separator') ?? (attributeOf(element, 'select') ? undefined : '');
  if (separator?.includes('{')) return refuse(element, 'cannot have an expression in its separator', reader);
  const value = selectOrContent(element, 'select', reader);
  return separator === undefined ? ['call', '#text', value] : ['call', '#text', value, ['string', separator]];
}

export function instruction(item: string | ForeignElement, reader: ExpressionReader): Expression {
  if (typeof item === 'string') return ['call', '#text', ['string', item]];
  if (item.namespace !== XSLT) return ['path', literalContent([item], reader.issues), ['step', 'child', '*']];
  switch (item.local) {
    case 'sequence':
    case 'copy-of':
      return reader.required(item, 'select');
    case 'value-of':
      return valueOf(item, reader);
    case 'text':
      return instruction(textOf(item), reader);
    case 'if':
      return ['if', reader.required(item, 'test'), sequenceOf(item.content, reader), EMPTY];
    case 'choose':
      return choice(item, reader);
    default:
      return refuse(item, 'is out of place', reader);
  }
}

/** A sequence constructor (XSLT 2.0, 5.7). A variable is in scope for what follows it. */
function sequenceOf(content: Content, reader: ExpressionReader): Expression {
  const joined = (parts: Expression[]): Expression =>
    parts.length === 1 && parts[0] ? parts[0] : ['sequence', ...parts];
  let following: Expression[] = [];
  for (const item of significant(content).toReversed()) {
    const isVariable = typeof item !== 'string' && isXslt(item, 'variable');
    if (isVariable) following = [['let', ...readVariable(item, reader), joined(following)]];
    else following.unshift(instruction(item, reader));
  }
  return joined(following);
}

/** `let`, `xsl:variable`, or an `xsl:param` of the schema. Content without `as` makes a document. */
export function readVariable(element: ForeignElement, reader: ExpressionReader): Variable {
  const name = reader.nameOf(element);
  const isLet = isSchematron(element, 'let');
  const attribute = isLet ? 'value' : 'select';
  const hasType = attributeOf(element, 'as') !== undefined;
  const hasContent = significant(element.content).length > 0;
  if (!hasContent && attributeOf(element, attribute) === undefined) {
    if (isLet) return [name, refuse(element, 'needs the attribute "value", or content', reader)];
    return [name, hasType ? reader.converted(EMPTY, element) : ['string', '']];
  }
  const value = selectOrContent(element, attribute, reader);
  return [name, hasContent && !hasType ? ['call', '#tree', value] : reader.converted(value, element)];
}

function readFunction(element: ForeignElement, reader: ExpressionReader): FunctionDefinition {
  const name = reader.nameOf(element);
  const isReserved = [XSLT, XS_NAMESPACE, FUNCTION_NAMESPACE].some((each) => name.startsWith(`{${each}}`));
  if (isReserved || !name.startsWith('{')) refuse(element, 'needs a name in a namespace of your own', reader);
  const content = significant(element.content);
  const parameters: Variable[] = [];
  for (const item of content) {
    if (typeof item === 'string' || !isXslt(item, 'param')) break;
    const own = reader.nameOf(item);
    if (parameters.some(([other]) => other === own))
      refuse(item, `repeats the parameter ${quote(own)}`, reader);
    if (attributeOf(item, 'select') !== undefined || significant(item.content).length > 0)
      refuse(item, 'of a function cannot have a default', reader);
    parameters.push([own, reader.converted(['variable', own], item)]);
  }
  return {
    name,
    parameters,
    body: reader.converted(sequenceOf(content.slice(parameters.length), reader), element),
  };
}

export function readFunctions(
  elements: readonly ForeignElement[],
  reader: ExpressionReader,
): FunctionDefinition[] {
  const signatures = new Set<string>();
  return elements.map((element) => {
    const definition = readFunction(element, reader);
    const signature = `${definition.parameters.length} ${definition.name}`;
    if (signatures.has(signature))
      refuse(element, 'has the name and the number of parameters of another', reader);
    signatures.add(signature);
    return definition;
  });
}

export function readKey(element: ForeignElement, reader: ExpressionReader): KeyDefinition {
  const hasContent = significant(element.content).length > 0;
  return {
    name: reader.nameOf(element),
    match: reader.required(element, 'match'),
    use: hasContent ? selectOrContent(element, 'use', reader) : reader.required(element, 'use'),
  };
}
