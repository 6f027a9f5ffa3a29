// `include`, and `extends` with `href` (ISO/IEC 19757-3, 5.4.3 and 5.4.4).
import { quote } from '../runtime/base/wording.js';
import { XML_NAMESPACE } from '../runtime/xml/names.js';
import { attributeOf, elementsIn } from '../schema/nodes.js';
import type { ForeignElement } from '../schema/syntax.js';
import { isSchematron, requiredAttribute, SCHEMATRON, tagOf, tokenOf, XSLT } from './elements.js';
import type { RuleFiles } from './files.js';

function findById(root: ForeignElement, id: string): ForeignElement | undefined {
  const elements = [root];
  for (const element of elements) {
    if ((tokenOf(element, 'id') ?? attributeOf(element, 'id', XML_NAMESPACE)) === id) return element;
    for (const child of elementsIn(element)) elements.push(child);
  }
  return undefined;
}

class Includer {
  readonly #files: RuleFiles;
  /** The elements whose inclusion is under way. */
  readonly #open = new Set<ForeignElement>();
  #count = 0;

  constructor(files: RuleFiles) {
    this.#files = files;
  }

  expand(element: ForeignElement): ForeignElement {
    if (element.namespace !== SCHEMATRON || element.local === 'let') return element;
    return { ...element, content: element.content.flatMap((item) => this.#replace(item)) };
  }

  #replace(item: string | ForeignElement): ForeignElement['content'] {
    if (typeof item === 'string') return [item];
    const isInclude = isSchematron(item, 'include');
    if (!isInclude && !(isSchematron(item, 'extends') && attributeOf(item, 'href') !== undefined))
      return [this.expand(item)];
    const target = this.#targetOf(item);
    if (!target) return [];
    this.#open.add(target);
    // Two schemas cannot nest, so including one can only mean its content.
    const takesContent = !isInclude || isSchematron(target, 'schema');
    const replacement = (takesContent ? target.content : [target]).flatMap((each) => this.#replace(each));
    this.#open.delete(target);
    return replacement;
  }

  #targetOf(reference: ForeignElement): ForeignElement | undefined {
    const files = this.#files;
    const { issues, limits } = files.settings;
    const { position } = reference;
    const href = requiredAttribute(reference, 'href', issues);
    if (href === undefined) return undefined;
    if (++this.#count > limits.documents)
      issues.fatal(
        'limit',
        `the rules include more than ${limits.documents} documents (limits.documents)`,
        position,
      );
    const [location = '', id] = href.split('#');
    const address = files.find(location, position);
    if (!address) return void files.reportMissing(location, position);
    const root = files.open(address)?.root;
    if (!root) return undefined;
    const target = id ? findById(root, id) : root;
    const refuse = (message: string): undefined => void issues.error('schematron', message, position);
    if (!target) return refuse(`no element in ${address.file} has the id ${quote(id ?? '')}`);
    if (this.#open.has(target)) return refuse(`${quote(href)} includes itself`);
    const isKnown = target.namespace === SCHEMATRON || target.namespace === XSLT;
    return isKnown
      ? target
      : refuse(`${quote(href)} is ${tagOf(target)}, which is not in the namespace ${SCHEMATRON}`);
  }
}

/** The element with what it refers to in place of each reference, at any depth. Positions stay those of the files. */
export function resolveIncludes(schema: ForeignElement, files: RuleFiles): ForeignElement {
  return new Includer(files).expand(schema);
}
