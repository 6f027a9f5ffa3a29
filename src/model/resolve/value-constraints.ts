import { quote } from '../../runtime/base/wording.js';
import type { AttributeNode, ElementNode } from '../../schema/syntax.js';
import type { Type, ValueConstraint } from '../components.js';
import type { ModelContext } from '../context.js';
import { restrictsBuiltIn, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { isEmptiable } from '../particles.js';
import { literalOf, valueFault } from '../values.js';

/** The default or fixed value, if there is one and it suits the type. */
export function resolveValueConstraint(
  context: ModelContext,
  node: ElementNode | AttributeNode,
  type: Type,
): ValueConstraint | undefined {
  const value = node.fixed ?? node.default;
  if (value === undefined || context.broken.has(type)) return undefined;
  const kind = node.fixed === undefined ? 'default' : 'fixed';
  const subject = `${node.kind} ${quote(node.name ?? node.ref?.local ?? '')}`;
  const reject = (code: string, message: string): undefined => {
    context.issues.tolerable(code, message, node.position);
    return undefined;
  };

  const valueType = valueTypeOf(type);
  if (!valueType) {
    const isMixed = type.kind === 'complexType' && type.contentKind === 'mixed';
    if (isMixed && isEmptiable(type.effectiveContent)) return { kind, value, prefixes: [] };
    const [code, why] = isMixed
      ? ['cos-valid-default.2.2.2', 'requires child elements']
      : ['cos-valid-default.2.1', 'allows no text'];
    return reject(code, `${subject} cannot have a ${kind} value, because ${describeType(type)} ${why}`);
  }

  const isElement = node.kind === 'element';
  if (context.version === '1.0' && restrictsBuiltIn(valueType, 'ID')) {
    const message = `${subject} is of type xs:ID, so only XSD 1.1 allows it a ${kind} value`;
    return reject(isElement ? 'e-props-correct.5' : 'a-props-correct.3', message);
  }
  const literal = literalOf(valueType, value, node.namespaces);
  const fault = valueFault(context, valueType, literal);
  if (!fault) return { kind, ...literal };
  return reject(
    isElement ? 'e-props-correct.2' : 'a-props-correct.2',
    `the ${kind} value of ${subject} is not valid: ${fault.message}`,
  );
}
