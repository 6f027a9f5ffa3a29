/** A path, or a `file:` URL. */
export type Path = string | URL;

export function isPath(value: unknown): value is Path {
  return typeof value === 'string' || value instanceof URL;
}
