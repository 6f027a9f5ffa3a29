// Rules that stand in the `appinfo` of an XSD, and of the schemas that it includes and imports.
import { XS_NAMESPACE } from '../runtime/xml/names.js';
import { loadSchemas } from '../schema/load.js';
import type { LoadSettings } from '../schema/load-settings.js';
import { elementsIn } from '../schema/nodes.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';
import { toElement } from '../schema/print/to-element.js';
import { describePosition } from '../schema/schema-error.js';
import type { ForeignElement } from '../schema/syntax.js';
import { isSchematron, OLD_SCHEMATRON, SCHEMATRON, XSLT } from './elements.js';

export function isXsd({ namespace, local }: ForeignElement): boolean {
  return namespace === XS_NAMESPACE && local === 'schema';
}

/** The outermost elements of Schematron and XSLT. Those in `documentation` are only examples. */
function rulesIn(element: ForeignElement): ForeignElement[] {
  if ([SCHEMATRON, OLD_SCHEMATRON].includes(element.namespace)) return [element];
  if (element.namespace === XSLT) return ['function', 'key'].includes(element.local) ? [element] : [];
  const isDocumentation = element.namespace === XS_NAMESPACE && element.local === 'documentation';
  return isDocumentation ? [] : elementsIn(element).flatMap(rulesIn);
}

function schematronElement(
  local: string,
  content: ForeignElement['content'],
  like: ForeignElement,
): ForeignElement {
  return { ...like, namespace: SCHEMATRON, prefix: '', local, attributes: [], content };
}

/** One `schema` with all that is embedded. A rule outside a pattern gets one of its own. */
export async function embeddedSchema(
  source: SchemaInput,
  root: ForeignElement,
  options: LoadOptions,
  { issues, onPath }: LoadSettings,
): Promise<ForeignElement> {
  const set = await loadSchemas(source, options, onPath);
  set.issues.throwIfErrors();
  for (const { reason, position } of set.missing)
    issues.warn('load', `a schema was not read, and so neither were any rules in it: ${reason}`, position);
  const all = set.documents.flatMap(({ schema, isBuiltIn }) => (isBuiltIn ? [] : rulesIn(toElement(schema))));
  // A schema without a target namespace is read once for each namespace that includes it.
  const found = [...new Map(all.map((element) => [describePosition(element.position), element])).values()];
  if (found.length === 0)
    issues.fatal('schematron', 'this XSD has no Schematron in any appinfo', root.position);
  const content = found.flatMap((element) => {
    if (isSchematron(element, 'schema')) return element.content;
    return isSchematron(element, 'rule') ? [schematronElement('pattern', [element], element)] : [element];
  });
  const wrapper = found.find((element) => isSchematron(element, 'schema'));
  return wrapper ? { ...wrapper, content } : schematronElement('schema', content, root);
}
