import { randomBytes } from 'node:crypto';
import { isSameSecret } from '../../guard/secrets';
import type { GatewayLimits } from '../base/limits';
import type { ProviderLine, ProxiedConnection } from '../core/connection';
import type { Selection } from '../core/extension';
import { Changes } from '../wire/turns';
import { EventLog } from './event-log';

/** Often enough for a NAT, or a server that is stricter than RFC 3501 §5.4. */
const KEEP_ALIVE_MS = 4 * 60_000;

export interface Opening {
  selection: Selection;
  /** All that shapes the provider's answers. Only a client that asks for the same can carry on. */
  terms: string;
  resumes?: { id: string; events: EventLog };
}

/**
 * One selection of a mailbox at the provider. It is live while its client is there, and then parked until it is
 * resumed or ends. A parked session holds the connection and its log, and no credentials.
 */
export class Session {
  readonly id = randomBytes(16).toString('hex');
  readonly selection: Selection;
  readonly events: EventLog;
  state: 'live' | 'parked' | 'ended' = 'live';

  readonly #changes = new Changes();
  #line: ProviderLine | undefined;
  #timers: NodeJS.Timeout[] = [];

  constructor(
    private connection: ProxiedConnection | undefined,
    private readonly opening: Opening,
    private readonly limits: GatewayLimits,
    private readonly ended: () => void,
  ) {
    this.selection = opening.selection;
    this.events = opening.resumes?.events ?? new EventLog(limits.sessionEvents);
  }

  /** The id that it was resumed with still counts, since the link may have died before the new one got through. */
  admits(id: string, terms: string): boolean {
    const known = [this.id, this.opening.resumes?.id ?? this.id].some((own) => isSameSecret(own, id));
    return known && terms === this.opening.terms;
  }

  park(line: ProviderLine): void {
    this.state = 'parked';
    this.connection = undefined;
    this.#line = line;
    line.upstream.listener = {
      heard: (response, completes) => {
        line.selection.hear(response, completes);
        this.events.hear(response);
      },
      closed: () => this.end(),
    };
    this.#timers = [
      setTimeout(() => this.end(), this.limits.parkedMs).unref(),
      setInterval(() => void line.upstream.ask(['NOOP']), KEEP_ALIVE_MS).unref(),
    ];
    this.#changes.announce();
  }

  /** Brings the log up to now. The session ends if that fails or takes too long. */
  async catchUp(): Promise<void> {
    const late = setTimeout(() => this.end(), this.limits.resumeMs);
    // A link often dies without a word, and then the device's return is the first news of it.
    this.connection?.client.drop();
    await this.#changes.until(() => this.state !== 'live');
    const polled = this.#line?.upstream.ask(['NOOP']).catch(() => this.end());
    await Promise.race([polled, this.#changes.until(() => this.state === 'ended')]);
    clearTimeout(late);
  }

  /** Ends the session, but not its connection to the provider. */
  handOver(): ProviderLine | undefined {
    const line = this.#line;
    if (this.state === 'ended') return undefined;
    this.state = 'ended';
    this.connection = this.#line = undefined;
    this.#timers.forEach(clearTimeout);
    this.#changes.announce();
    this.ended();
    return line;
  }

  /** A client that is still there keeps its connection. */
  end(): void {
    this.handOver()?.upstream.logOut();
  }
}
