// Writing and validating objects: the options, the root and the prolog.
import { QName } from '../datatypes/qname.js';
import { XmlError, type Issue } from '../base/issue.js';
import { metaOf } from '../meta/class-meta.js';
import { elementFor, type ElementRules } from '../meta/element-rules.js';
import { elementMeta } from '../binding/construct.js';
import { isDetails, type XmlDetails } from '../binding/details.js';
import { classOf, isXmlElement, type XmlObject } from '../api/xml-object.js';
import { checkOptions, type ValidateOptions, type WriteOptions } from '../api/options.js';
import { originOf } from '../features/preserve/origin.js';
import { onlyRoot } from '../validate/roots.js';
import { Validator } from '../validate/validator.js';
import { describeValue } from '../base/wording.js';
import { findIllegalCharacter, isWhitespace } from '../xml/characters.js';
import { expandedName, isNcName, XSI_NAMESPACE } from '../xml/names.js';
import { Child } from '../binding/children.js';
import { encode, labelOf } from './encode.js';
import { declarationsOf } from './tag-text.js';
import { Writer } from './writer.js';

function indentOf(indent: unknown = ''): string {
  if (typeof indent === 'number' && indent >= 0 && indent <= 100) return ' '.repeat(indent);
  if (typeof indent === 'string' && isWhitespace(indent)) return indent;
  throw new TypeError(`indent must be a number of spaces, or whitespace, not ${describeValue(indent)}`);
}

function locationAttributes(
  location: NonNullable<WriteOptions['schemaLocation']>,
  root: string,
): Record<string, string> {
  const locations = typeof location === 'string' ? [[root, location] as const] : Object.entries(location);
  const urlOf = (path: string): string => path.replace(/\s/g, encodeURIComponent);
  const own = locations.find(([namespace]) => namespace === '')?.[1];
  const pairs = locations.flatMap(([namespace, path]) => (namespace ? [namespace, urlOf(path)] : []));
  return {
    ...(pairs.length > 0 && { [expandedName(XSI_NAMESPACE, 'schemaLocation')]: pairs.join(' ') }),
    ...(own !== undefined && { [expandedName(XSI_NAMESPACE, 'noNamespaceSchemaLocation')]: urlOf(own) }),
  };
}

/** Whether a new document has this root in the default namespace. Unqualified children would have to undo that. */
export function takesDefaultNamespace(element: ElementRules): boolean {
  const { owner, type } = element;
  return (owner ? metaOf(owner).definition : type.definition)?.namespace.qualified ?? true;
}

/** The caller's prefixes replace those that the root was read with. */
function rootDetails(
  details: XmlDetails | undefined,
  element: ElementRules,
  { prefixes }: WriteOptions,
): XmlDetails {
  const given = Object.values(prefixes ?? {});
  const kept = Object.entries(details?.namespaces ?? {}).filter(
    ([, namespace]) => !given.includes(namespace),
  );
  const namespaces = { ...Object.fromEntries(kept), ...prefixes };
  const isBound = Object.values(namespaces).includes(element.namespace);
  return {
    ...details,
    namespaces:
      isBound || !takesDefaultNamespace(element) ? namespaces : { '': element.namespace, ...namespaces },
  };
}

/** A writer that is ready to run. */
export function writerFor(
  object: XmlObject,
  element: ElementRules,
  options: WriteOptions,
  isKept: boolean,
  isFragment = false,
): Writer {
  checkOptions(options);
  const isLenient = isKept && options.lenient === true;
  const settings = element.owner
    ? metaOf(element.owner).definition.namespace.settings
    : element.type.settings;
  const validator = new Validator(onlyRoot(element, settings, isFragment), options.limits, isLenient);
  const writer = new Writer(validator, isKept, isLenient);
  const details = isDetails(object.$xml) ? object.$xml : undefined;
  writer.indent = indentOf(options.indent);
  writer.isXml11 = details?.version === '1.1';
  writer.entities = details?.entities;
  writer.rootDetails = rootDetails(details, element, options);
  if (options.schemaLocation)
    writer.tags.added = locationAttributes(options.schemaLocation, element.namespace);
  if (!isLenient) options.checks?.[0]?.install(options.checks, validator, true);
  writer.push([new Child(undefined, '', -1, { element, held: element, tag: '' }, object)]);
  return writer;
}

/** A writer that only validates. What is not an element may refer to IDs outside itself. */
export function fragmentWriter(object: XmlObject, options: ValidateOptions): Writer {
  const meta = metaOf(classOf(object));
  const name =
    isXmlElement(object) && object.name instanceof QName && isNcName(object.name.local)
      ? object.name
      : undefined;
  return writerFor(object, elementFor(meta, name), options, false, !meta.element);
}

export function validateObject(object: XmlObject, options: ValidateOptions = {}): Issue[] {
  const writer = fragmentWriter(object, options);
  try {
    writer.run();
    if (writer.entities) doctypeOf(writer);
  } catch (error) {
    if (!writer.validator.hasStopped) throw error;
  }
  return writer.validator.issues;
}

function doctypeOf({ entities, head, validator }: Writer): string {
  const literal = (text = ''): string => {
    if (findIllegalCharacter(text) < 0 && !(text.includes('"') && text.includes("'")))
      return text.includes('"') ? ` '${text}'` : ` "${text}"`;
    return validator.stop('syntax', `an entity in $xml cannot be located at ${describeValue(text)}`);
  };
  const declarations = Object.entries(entities ?? {}).map(([name, { publicId, systemId, notation = '' }]) => {
    if (!isNcName(name) || !isNcName(notation))
      validator.stop('syntax', 'an entity in $xml has no valid name or notation');
    const location = publicId === undefined ? 'SYSTEM' : `PUBLIC${literal(publicId)}`;
    return `<!ENTITY ${name} ${location}${literal(systemId)} NDATA ${notation}>`;
  });
  return entities ? `<!DOCTYPE ${head.slice(1)} [${declarations.join('')}]>\n` : '';
}

/** Everything up to the root's own attributes. After this, prefixes are declared where they are needed. */
export function openingOf(writer: Writer, { declaration = true, encoding }: WriteOptions): string {
  const { isXml11, head, prefixes } = writer;
  const label = labelOf(encoding);
  // Without a declaration, such a document would be misread.
  const isDeclared = declaration || isXml11 || label === 'ISO-8859-1';
  const prolog = isDeclared ? `<?xml version="${isXml11 ? '1.1' : '1.0'}" encoding="${label}"?>\n` : '';
  prefixes.canHoist = false;
  return prolog + doctypeOf(writer) + head + declarationsOf(prefixes.hoisted, isXml11);
}

export function throwIssues({ validator }: Writer, { lenient }: WriteOptions): void {
  if (validator.issues.length > 0 && !lenient) throw new XmlError(validator.issues);
}

export function textOf(writer: Writer, options: WriteOptions): string {
  writer.run();
  throwIssues(writer, options);
  if (writer.indent !== '') writer.output.add('\n');
  return writer.output.take(openingOf(writer, options));
}

export function writeElement(
  object: XmlObject,
  element: ElementRules,
  options: WriteOptions,
  isFragment = false,
): string | Uint8Array {
  const { preserve = true, encoding } = options;
  const writer = writerFor(object, element, options, true, isFragment);
  const origin = originOf(object);
  if (preserve && origin) return origin[0].rewrite(writer, options);
  const text = textOf(writer, options);
  if (preserve && writer.source) {
    // Something further in was preserved. The caller's checks have run, and must not run twice.
    const again = writerFor(object, element, { ...options, checks: undefined }, true, isFragment);
    return writer.source.rewrite(again, options);
  }
  return encoding === undefined ? text : encode(text, encoding, true);
}

export function writeDocument(object: XmlObject, options: WriteOptions = {}): string | Uint8Array {
  return writeElement(object, elementMeta(classOf(object)).element!, options);
}
