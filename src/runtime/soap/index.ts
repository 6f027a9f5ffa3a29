// Calling and serving the operations of a WSDL, as `xsd-pastor/soap`.
export { createClient, type Client } from './client/client.js';
export { SoapError } from './client/error.js';
export type { CallOptions, ClientOptions, Exchange } from './client/options.js';
export type { Reply } from './client/reply.js';
export type { SoapVersion } from './definitions.js';
export { readEnvelope, streamEnvelope, writeEnvelope } from './envelope.js';
export { SoapFault, type HeaderBlock } from './fault.js';
export { createHandler, type Handler } from './handler/handler.js';
export type { HandlerOptions, Implementation } from './handler/options.js';
export type { Service } from './service.js';
export { usernameToken } from './username-token.js';
