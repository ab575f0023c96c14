import { No } from '../base/errors';
import { WHOLE_BYTES } from '../base/limits';

/** docs/protocols.md states these. */
const ANSWER_BYTES = 2 * WHOLE_BYTES;
/** What keeping a response costs beside its bytes, so that a flood of tiny ones meets the limit too. */
const RESPONSE_BYTES = 256;

/** For the responses that are collected until a command ends, which a server may put off for ever. */
export class Room {
  #left = ANSWER_BYTES;

  /** Once it is false, it stays so. */
  takes(bytes: number): boolean {
    return (this.#left -= bytes + RESPONSE_BYTES) >= 0;
  }

  /** Throws if anything was turned away. */
  check(): void {
    if (this.#left < 0) throw new No('LIMIT', "The server's answer is more than the gateway can hold");
  }
}
