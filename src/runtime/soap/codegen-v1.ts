// What generated `services` import, as `xsd-pastor/codegen/v1/soap`. Stored code depends on it: only add to it.
export { service, type Service } from './service.js';
export type { Binding, Message } from './typing.js';
