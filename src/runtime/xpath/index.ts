// The entry `xsd-pastor/codegen/v1/xpath`. Only code generated from a schema that has XPath imports it.
export { alternatives } from './alternatives.js';
export { assert, assertion } from './assertion.js';
