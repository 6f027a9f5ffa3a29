// Writing and validating objects.
import type { Issue } from '../base/issue.js';
import { classOf } from '../binding/objects.js';
import { originOf } from '../features/preserve/origin.js';
import { rewrite } from '../features/preserve/rewrite.js';
import { elementOfClass } from '../meta/class-meta.js';
import type { ValidateOptions } from '../validate/options.js';
import { subsetOf, takeOutput, writeAll } from '../write/document.js';
import type { WriteOptions } from '../write/options.js';
import { validatingWriter, writerFor } from '../write/setup.js';
import type { WriteJob } from '../write/writer.js';
import { checkOptions } from './options.js';

export function validateObject(object: object, options: ValidateOptions = {}): Issue[] {
  checkOptions(options);
  const writer = validatingWriter(object, options);
  writer.validator.attempt(() => {
    writer.run();
    subsetOf(writer);
  });
  return writer.validator.issues;
}

export function writeElement(job: WriteJob): string | Uint8Array {
  const { object, options } = job;
  const { preserve = true } = options;
  if (preserve && originOf(object)) return rewrite(job);
  const writer = writerFor(job);
  writeAll(writer);
  // Something further in was preserved. The caller's checks have run, and must not run twice.
  if (preserve && writer.hasMetOrigin) return rewrite({ ...job, options: { ...options, checks: undefined } });
  return takeOutput(writer);
}

export function writeDocument(object: object, options: WriteOptions = {}): string | Uint8Array {
  const element = elementOfClass(classOf(object));
  checkOptions(options);
  return writeElement({ object, element, options });
}
