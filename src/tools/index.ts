// The entry `xsd-pastor/tools`: what else is made from a Model.
export { diagram, type DiagramOptions } from './diagram/diagram.js';
export { SampleError, ToolError } from './errors.js';
export { sample, type SampleOptions } from './sample/sample.js';
