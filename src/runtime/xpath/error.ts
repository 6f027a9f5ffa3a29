/** A static or dynamic error of XPath, with the specification's code. */
export class XPathError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function fail(code: string, message: string): never {
  throw new XPathError(code, message);
}
