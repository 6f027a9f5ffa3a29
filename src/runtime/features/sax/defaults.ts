import type { Datatype } from '../../datatypes/datatype.js';
import { isFault } from '../../base/fault.js';
import type { ValueConstraint } from '../../meta/value-constraint.js';
import { setOwn } from '../../binding/details.js';
import type { Validator } from '../../validate/validator.js';
import { qualifiedName, type StartTag } from '../../xml/events.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/names.js';
import { findAttribute } from '../../xml/start-tag.js';
import type { SaxAttribute, SaxTag } from './events.js';

/** The defaults of the element that has just started, with the declarations that their names and values need. */
export class Defaults {
  /** What the element holds if it turns out to be empty. */
  readonly text: string | undefined;
  private readonly added: Required<SaxAttribute>[] = [];
  private readonly prefixes = new Map<string, string>();
  private readonly validator: Validator;

  constructor(validator: Validator, tag: StartTag) {
    const { type, element, isNil, content } = validator.frame;
    this.validator = validator;
    for (const { namespace, local, constraint, datatype } of type?.defaulted ?? []) {
      if (findAttribute(tag, namespace, local)) continue;
      const prefix = namespace === '' ? '' : this.prefixFor(namespace);
      this.add(prefix, local, namespace, this.spell(constraint, datatype));
    }
    const holdsText = !isNil && (content === 'simple' || content === 'mixed');
    this.text = holdsText && element?.constraint ? this.spell(element.constraint, type?.datatype) : undefined;
  }

  /** A copy of the tag if it gains attributes, which have the form of the parser's mode. */
  addTo<Tag extends SaxTag>(tag: Tag): Tag {
    if (this.added.length === 0) return tag;
    const attributes = { ...tag.attributes };
    for (const added of this.added)
      setOwn(attributes, added.name, tag.uri === undefined ? added.value : added);
    return { ...tag, attributes };
  }

  private add(prefix: string, local: string, uri: string, value: string): void {
    this.added.push({ name: qualifiedName(prefix, local), prefix, local, uri, value });
  }

  /** The schema's own prefix for the namespace, numbered if the document has another use for it. */
  private prefixFor(namespace: string, wanted = ''): string {
    if (namespace === XML_NAMESPACE) return 'xml';
    const { validator, prefixes } = this;
    const stem =
      wanted || (validator.settings.namespaces.find(({ uri }) => uri === namespace)?.prefix ?? 'ns');
    for (let prefix = stem, number = 2; ; prefix = `${stem}${number++}`) {
      const bound = prefixes.get(prefix) ?? validator.resolvePrefix(prefix);
      if (bound === undefined) {
        prefixes.set(prefix, namespace);
        this.add('xmlns', prefix, XMLNS_NAMESPACE, namespace);
      }
      if ((bound ?? namespace) === namespace) return prefix;
    }
  }

  /** A QName in a default has the schema's prefix, which may mean nothing or something else in the document. */
  private spell(constraint: ValueConstraint, datatype: Datatype | undefined): string {
    if (constraint.prefixes === undefined || datatype === undefined) return constraint.text;
    const context = constraint.context(this.validator.xsdVersion);
    const text = datatype.write(datatype.read(constraint.text, context), {
      ...context,
      resolvePrefix: (prefix) => this.prefixes.get(prefix) ?? this.validator.resolvePrefix(prefix),
      prefixFor: ({ namespace, prefix }) => (namespace === '' ? '' : this.prefixFor(namespace, prefix)),
    });
    return isFault(text) ? constraint.text : text;
  }
}
