// remote.ts for browsers. There a request cannot be held to the rules for redirects, and there is no cache.
import { Fault } from '../../runtime/base/fault.js';
import type * as remote from './remote.js';

export const fetchDocument: typeof remote.fetchDocument = ({ url }, mayDownload) => {
  const message = `${url.href} is not downloaded in a browser. Fetch it yourself, and give it as { text, url }`;
  return Promise.resolve(
    mayDownload ? { kind: 'failedDownload', fault: new Fault('load', message) } : undefined,
  );
};
