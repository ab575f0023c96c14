import { ConnectionLost, ImapRefusal, MalformedLine, UnsendableValue } from '../../../src/lib/imap';
import { Refusal } from '../../guard/refusal';

/** A command that was understood and cannot be met. `code` is a response code (RFC 5530), with its data if it has any. */
export class No extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** The provider's refusal of a command that the gateway sent. */
export class ProviderRefusal extends ImapRefusal {
  /** The tagged line without its tag. */
  wording = '';
}

export const lost = (): ConnectionLost => new ConnectionLost('transport', 'The connection has ended');

/** What follows the tag in the answer to a command that threw this. Undefined if the gateway itself is at fault. */
export function statusFor(error: unknown): string | undefined {
  if (error instanceof No) return `NO [${error.code}] ${error.message}`;
  if (error instanceof ProviderRefusal) return error.wording;
  if (error instanceof MalformedLine || error instanceof UnsendableValue) return `BAD ${error.message}`;
  if (error instanceof Refusal || error instanceof ConnectionLost) return `NO [UNAVAILABLE] ${error.message}`;
  return undefined;
}
