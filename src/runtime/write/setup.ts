// Makes the writer for one call, with its validator.
import { classOf, isXmlElement } from '../binding/objects.js';
import { QName } from '../datatypes/qname.js';
import { metaOf } from '../meta/class-meta.js';
import { elementFor } from '../meta/element-info.js';
import type { Extension } from '../validate/extension.js';
import type { ValidateOptions } from '../validate/options.js';
import { onlyRoot } from '../validate/roots.js';
import { createValidator } from '../validate/validator.js';
import { isNcName } from '../xml/names.js';
import { Writer, type WriteJob } from './writer.js';

export function writerFor(job: WriteJob, extensions?: readonly Extension[]): Writer {
  return createValidator({
    roots: onlyRoot(job.element, job.isFragment),
    options: job.options,
    isLenient: !job.onlyValidates && job.options.lenient,
    isWriting: true,
    source: (handler, validator) => new Writer(job, handler, validator),
    extensions,
  }).source;
}

/** A writer that makes no text. What is not an element may refer to IDs outside itself. */
export function validatingWriter(
  object: object,
  options: ValidateOptions,
  extensions?: readonly Extension[],
): Writer {
  const meta = metaOf(classOf(object));
  const hasOwnName = isXmlElement(object) && object.name instanceof QName && isNcName(object.name.local);
  const element = elementFor(meta, hasOwnName ? object.name : undefined);
  return writerFor({ object, element, options, isFragment: !meta.element, onlyValidates: true }, extensions);
}
