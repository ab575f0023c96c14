/** Messages are put together and sent from memory, so that no mail touches the bridge's disk. */
import { Quota } from '../../guard/limits';
import { No } from '../base/errors';
import type { GatewayLimits } from '../base/limits';
import type { Connection } from '../core/extension';
import type { Literal } from '../wire/parts';

/** Well within the minute of silence that clients bear. */
const SIGN_OF_LIFE_MS = 20_000;

/** Reads a literal into the room of one command, or refuses. */
export type Keep = (literal: Literal) => Promise<Uint8Array[]>;

/** Bounds what one command holds, what one client's hold, and what all of them hold together. */
export class Workspace {
  readonly #room: Quota;

  constructor(private readonly limits: GatewayLimits) {
    this.#room = new Quota(limits.messagesBytes, limits.messagesBytes / 2);
  }

  /** Runs a command that may take long, and tells the client meanwhile that it is not forgotten. */
  async use<T>(connection: Connection, work: (keep: Keep) => Promise<T>): Promise<T> {
    const { messageBytes } = this.limits;
    const releases: (() => void)[] = [];
    let held = 0;
    const keep: Keep = async ({ size, bytes }) => {
      if (held + size > messageBytes)
        throw new No('TOOBIG', `A message may have ${messageBytes} bytes at most`);
      const chunks = [];
      // Counted as it comes, so that announcing a literal takes no room from others.
      for await (const chunk of bytes) {
        const release = this.#room.take(connection.clientAddress, chunk.length);
        if (!release) throw new No('LIMIT', 'The gateway has no room just now');
        releases.push(release);
        held += chunk.length;
        chunks.push(chunk);
      }
      return chunks;
    };
    const signOfLife = setInterval(
      () => void connection.say('* OK Still at it').catch(() => {}),
      SIGN_OF_LIFE_MS,
    );
    try {
      return await work(keep);
    } finally {
      clearInterval(signOfLife);
      for (const release of releases) release();
    }
  }
}
