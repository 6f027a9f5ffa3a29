// What to say when a reference leads to no document.
import { quote } from '../../runtime/base/wording.js';
import { hideCredentials } from '../hide-credentials.js';
import { WELL_KNOWN_SCHEMAS } from '../well-known/table.js';
import type { Address } from './address.js';
import type { DocumentReference, Resource } from './resource.js';
import { suggestFile } from './suggest-file.js';
import { isRemote } from './url.js';

function locationsAdvice(key: string): string {
  return `locations: { ${JSON.stringify(key)}: "PATH" } (--location "${key}=PATH")`;
}

/** `tried` is what the location most likely means. */
export function whyNotFound(
  { location, namespace }: DocumentReference,
  tried: Address | undefined,
  from: Resource,
): string {
  if (location === undefined) {
    return `its import has no schemaLocation. Pass its schema as well, or name it with ${locationsAdvice(namespace ?? '')}`;
  }
  if (tried && isRemote(tried.url)) {
    return `${tried.url.href} was not downloaded. Allow that with allowRemote: true (--allow-remote), or name a local copy with ${locationsAdvice(location)}`;
  }
  const isBuiltIn = WELL_KNOWN_SCHEMAS.some((schema) => schema.namespace === namespace);
  const builtInAdvice = isBuiltIn
    ? `. For the official schema, which is built in, give ${namespace} as that PATH`
    : '';
  const advice = `Name the file with ${locationsAdvice(location)}${builtInAdvice}`;
  if (tried?.path !== undefined) {
    return `the file ${tried.file} was not found${suggestFile(tried.path) || '.'} ${advice}`;
  }
  // Once it is cut short, a password can no longer be told from the rest.
  const shown = quote(hideCredentials(location));
  const isLocalFileForRemoteSchema = from.address.path === undefined && /^file:/i.test(location);
  if (isLocalFileForRemoteSchema)
    return `${shown} is a local file, which a remote schema may not read. ${advice}`;
  const catalogAdvice = 'pass the XML catalog that came with the schema in catalogs (--catalog)';
  return `${shown} is not a file or an http(s) URL. ${advice}, or ${catalogAdvice}`;
}
