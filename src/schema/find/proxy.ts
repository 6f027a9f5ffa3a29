// The proxy variables, read as curl reads them. Node 20's own `fetch` ignores them.
import { parseUrl } from './url.js';

/** The part of `fetch`'s result that downloads use. Node's and undici's both have it. */
export interface HttpResponse {
  readonly ok: boolean;
  readonly status: number;
  /** undici has none for a response that came through a proxy. */
  readonly statusText?: string | undefined;
  readonly headers: { get(name: string): string | null };
  readonly body: Pick<ReadableStream<Uint8Array>, 'getReader' | 'cancel'> | null;
}

/** Makes the requests of one download. */
export interface HttpClient {
  /** Follows no redirect. */
  get(url: URL, headers: Record<string, string>, signal: AbortSignal): Promise<HttpResponse>;
  /** Names the variable that may have chosen a proxy for this URL. */
  proxyVariableFor(url: URL): string | undefined;
  close(): Promise<void>;
}

/** The first of these that is set, in lower or in upper case. */
function firstSet(...names: string[]): string | undefined {
  return names.flatMap((name) => [name, name.toUpperCase()]).find((name) => process.env[name]);
}

function proxyVariableFor({ protocol }: URL): string | undefined {
  return firstSet(protocol === 'https:' ? 'https_proxy' : 'http_proxy', 'all_proxy');
}

function proxyIn(variable: string): string {
  const value = process.env[variable]?.trim() ?? '';
  const url = parseUrl(value.includes('://') ? value : `http://${value}`);
  // The value may hold a password, so the message leaves it out.
  if (!url) throw new Error('the proxy is not a valid URL');
  return url.href;
}

export function createHttpClient(): HttpClient {
  const agents: { destroy(): Promise<void> }[] = [];
  return {
    proxyVariableFor,
    async get(url, headers, signal) {
      const request = { redirect: 'manual', headers, signal } as const;
      const variable = proxyVariableFor(url);
      if (variable === undefined) return fetch(url.href, request);
      const undici = await import('undici');
      const proxy = proxyIn(variable);
      // The agent applies `no_proxy`. Like curl, it makes a tunnel only for https, since many proxies refuse others.
      const dispatcher = new undici.EnvHttpProxyAgent({
        httpProxy: proxy,
        httpsProxy: proxy,
        proxyTunnel: false,
      });
      agents.push(dispatcher);
      return undici.fetch(url.href, { ...request, dispatcher });
    },
    async close() {
      await Promise.all(agents.map((agent) => agent.destroy()));
    },
  };
}
