// Static errors in the XPath of XSD 1.1. An expression can name only built-in types and functions.
import { quote } from '../../runtime/base/wording.js';
import type { Definition } from '../../schema/schema-set.js';
import type { SyntaxNode } from '../../schema/syntax.js';
import { type ModelContext, type SyntaxOrigin, originOf } from '../context.js';
import { type TestNode, buildExpression } from '../resolve/expressions.js';

interface LocatedTest {
  readonly origin: SyntaxOrigin;
  readonly node: TestNode;
}

function testsIn(context: ModelContext, definition: Definition): LocatedTest[] {
  const tests: LocatedTest[] = [];
  const search = (node: SyntaxNode): void => {
    const { kind } = node;
    if (kind === 'assert' || kind === 'assertion' || (kind === 'alternative' && node.test !== undefined)) {
      tests.push({ origin: originOf(context, definition), node });
    }
    for (const child of node.children) search(child);
  };
  search(definition.node);
  return tests;
}

/** Marks faulty assertions and alternatives as broken, so that the later passes leave them out. */
export async function checkExpressions(context: ModelContext): Promise<void> {
  if (context.version === '1.0') return;
  const tests = Object.values(context.symbols).flatMap(({ all }) =>
    all.flatMap((definition) => testsIn(context, definition)),
  );
  if (tests.length === 0) return;
  await context.runtimeTypes.enableAssertions();
  const { compileTest } = await import('../../runtime/xpath/expression.js');
  for (const test of tests) {
    const { kind, position } = test.node;
    const { test: text, prefixes } = buildExpression(test.origin, test.node);
    const fault = compileTest(text, prefixes, kind !== 'alternative');
    if (!(fault instanceof Error)) continue;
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
