// The download cache. People commit it, so its layout is a stored format. See docs/guides/finding-schemas.md.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../runtime/base/fault.js';
import type { Download } from './download.js';
import { isRemote, parseUrl } from './url.js';

const PLAIN_VERSION = 1;
/** Adds `charset`. Only an entry that needs it has this version, so that no earlier release misreads its bytes. */
const CHARSET_VERSION = 2;

function versionFor(charset: string | undefined): number {
  return charset === undefined ? PLAIN_VERSION : CHARSET_VERSION;
}

function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** A URL's two files without their endings: readable, safe on every file system, and unique by its hash. */
function stemOf(folder: string, url: URL): string {
  const name = `${url.hostname}-${url.pathname.split('/').at(-1)}`.toLowerCase().replace(/[^a-z\d]+/g, '-');
  return join(folder, `${name.slice(0, 60)}-${sha256(url.href).slice(0, 16)}`);
}

/** Another process reads either all of the file or none of it. */
function writeAtomically(path: string, data: string | Uint8Array): void {
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, data);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function readCached(folder: string, url: URL): Download | Fault | undefined {
  const stem = stemOf(folder, url);
  if (!existsSync(`${stem}.json`)) return undefined;
  const unusable = (why: string): Fault =>
    new Fault(
      'load',
      `the cached copy of ${url.href} ${why}. Restore it, or delete ${stem}.json to download it again`,
    );
  try {
    // Each member is checked before it is used.
    const entry = JSON.parse(readFileSync(`${stem}.json`, 'utf8')) as Record<string, unknown>;
    const charset = typeof entry.charset === 'string' ? entry.charset : undefined;
    if (entry.version !== versionFor(charset))
      return unusable('was written by another version of xsd-pastor');
    const base = typeof entry.finalUrl === 'string' ? parseUrl(entry.finalUrl) : undefined;
    const bytes = readFileSync(`${stem}.xml`);
    if (entry.url !== url.href || !base || !isRemote(base)) return unusable('is damaged');
    return entry.sha256 === sha256(bytes) ? { url: base, bytes, charset } : unusable('has been changed');
  } catch {
    return unusable('is damaged');
  }
}

export function writeCached(folder: string, url: URL, { url: finalUrl, bytes, charset }: Download): void {
  const stem = stemOf(folder, url);
  const entry = {
    version: versionFor(charset),
    url: url.href,
    finalUrl: finalUrl.href,
    charset,
    sha256: sha256(bytes),
  };
  mkdirSync(folder, { recursive: true });
  // Git would otherwise change line ends on some machines, and with them the checksums.
  const attributes = join(folder, '.gitattributes');
  if (!existsSync(attributes)) writeAtomically(attributes, '*.xml -text\n');
  writeAtomically(`${stem}.xml`, bytes);
  writeAtomically(`${stem}.json`, `${JSON.stringify(entry, undefined, 2)}\n`);
}
