// The entry `xsd-pastor/tools`: what else is made from a Model.
export { diff, type Change, type DiffOptions } from './compare/diff.js';
export { formatChanges } from './compare/format-changes.js';
export type { CompareOptions } from './compare/map-namespaces.js';
export { sameAs, sharedConstructs, type SharedConstruct } from './compare/same-as.js';
export type { Component } from './compare/structure.js';
export { diagram, type DiagramOptions } from './diagram/diagram.js';
export { SampleError, ToolError } from './errors.js';
export { sample, type SampleOptions } from './sample/sample.js';
