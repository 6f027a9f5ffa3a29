/** A broken rule that has no place yet. Returned, not thrown, because unions try and fail as a matter of course. */
export class Fault {
  readonly code: string;
  readonly message: string;

  constructor(code: string, message: string) {
    this.code = code;
    this.message = message;
  }
}
