// The attributes that SOAP adds to elements whose types do not declare them.
import type { Extension } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Attribute } from '../../xml/events.js';
import { SECURITY_UTILITY_NAMESPACE, versionOf } from '../versions.js';

/** That of a header block, and of a child of `Body`. */
export const BLOCK_DEPTH = 2;

function isAddedBySoap({ depth }: ValidationFrame, { namespace, local }: Attribute): boolean {
  if (namespace === SECURITY_UTILITY_NAMESPACE) return depth === BLOCK_DEPTH && local === 'Id';
  return versionOf(namespace) !== undefined && (depth === BLOCK_DEPTH || local === 'encodingStyle');
}

export const soapAttributes: Extension = { keepsAttribute: isAddedBySoap };
