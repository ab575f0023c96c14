import type { Chunks } from '../wire/parts';
import type { ProxiedConnection } from './connection';

const DONE = [Buffer.from('DONE\r\n')];

/** A client's IDLE. It is the provider's, but the gateway can step out of it and back without the client's knowing. */
export class Idling {
  /** The tag of the IDLE that the provider has accepted. */
  #tag: string | undefined;
  #paused = false;

  constructor(private readonly connection: Pick<ProxiedConnection, 'upstream' | 'pass'>) {}

  /** Whether the client's next line is to end it. */
  get active(): boolean {
    return this.#tag !== undefined;
  }

  /** Resolves when the provider has accepted or refused. */
  async start(tag: string, command: Chunks): Promise<void> {
    const { connection } = this;
    let answered = false;
    await connection.upstream.send(command, {
      tag,
      name: 'IDLE',
      take: (response) => {
        if (response.tag !== '+' || answered) return false;
        answered = true;
        this.#tag = tag;
        const resumed = this.#paused;
        this.#paused = false;
        return resumed;
      },
      completed: async (response) => {
        const pausing = this.#paused && answered;
        answered = true;
        if (this.#tag === tag) this.#tag = undefined;
        if (pausing) return;
        this.#paused = false;
        await connection.pass(response);
      },
    });
    await connection.upstream.until(() => answered);
  }

  end(line: Chunks = DONE): Promise<void> {
    this.#tag = undefined;
    return this.connection.upstream.send(line);
  }

  /** Runs `work` with no command in progress. */
  async pausedFor<T>(work: () => Promise<T>): Promise<T> {
    const tag = this.#tag;
    this.#paused = this.active;
    if (this.#paused) await this.end();
    await this.connection.upstream.settled();
    try {
      return await work();
    } finally {
      if (this.#paused) await this.start(tag!, [Buffer.from(`${tag} IDLE\r\n`)]);
    }
  }
}
