// The entry `xsd-pastor/tools`: what else is made from a Model.
export { diff, type Change } from './compare/diff.js';
export { formatChanges } from './compare/format-changes.js';
export { sameAs, sharedConstructs, type SharedConstruct } from './compare/same-as.js';
export type { Component } from './compare/structure.js';
export { diagram } from './diagram/diagram.js';
export { SampleError, ToolError } from './errors.js';
export { jsonSchema } from './json-schema.js';
export type {
  CompareOptions,
  DiagramOptions,
  DiffOptions,
  JsonSchemaOptions,
  SampleOptions,
} from './options.js';
export { sample } from './sample/sample.js';
