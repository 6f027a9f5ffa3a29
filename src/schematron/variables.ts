// The variables of a schema, a phase, a pattern or a rule (ISO/IEC 19757-3, 5.4.5).
import { quote } from '../runtime/base/wording.js';
import type { Variable } from '../runtime/schematron/definition.js';
import { elementsIn } from '../schema/nodes.js';
import type { ForeignElement } from '../schema/syntax.js';
import { isSchematron, isXslt } from './elements.js';
import type { ExpressionReader } from './expressions.js';
import { readVariable } from './xslt.js';

/** `outer` are those whose names it may not take. A rule's variable may hide any other, as it may in XSLT. */
export function readVariables(
  owner: ForeignElement,
  outer: readonly Variable[],
  reader: ExpressionReader,
): Variable[] {
  const names = new Set(outer.map(([name]) => name));
  return elementsIn(owner)
    .filter((child) => isSchematron(child, 'let') || isXslt(child, 'variable') || isXslt(child, 'param'))
    .map((element) => {
      const variable = readVariable(element, reader);
      const [name] = variable;
      if (names.has(name))
        reader.issues.error('schematron', `the variable ${quote(name)} is defined twice`, element.position);
      names.add(name);
      return variable;
    });
}
