import { commands, ImapConnection, type Credentials, type Timers, type Transport } from '../../imap';
import { ProblemError, type Problem, type ProblemCode } from '../../store/problem';
import { Turns } from '../../store/turns';
import { Replay } from '../actions/replay';
import type { Mail } from '../mail';
import { explain, isProblem } from './problems';
import { ServerConnection } from './server-connection';
import { Session } from './session';
import { signIn } from './sign-in';
import { Upkeep } from './upkeep';

/** Trying again would only get the account locked. */
const NEEDS_ATTENTION = new Set<ProblemCode>([
  'wrong-password',
  'password-expired',
  'password-sign-in-disabled',
  'sign-in-expired',
  'oauth-refused',
  'oauth-failed',
  'certificate-changed',
  'contact-admin',
  'token-needed',
  'not-allowed',
  'bad-target',
]);

const FIRST_DELAY = 500;
const LONGEST_DELAY = { visible: 30_000, hidden: 300_000 };
/** A server that is building a large folder's index says nothing meanwhile. */
const SLOW_SELECT = 90_000;
const LOG_LINES = 400;

/** How an account's server is reached. */
export interface Route {
  timers: Timers;
  connect(): Transport;
  /** False after STARTTLS. */
  greets: boolean;
  /** `refused` holds an access token that the server has just turned down. */
  credentials(refused?: Credentials): Promise<Credentials>;
}

export interface Connected {
  session: Session;
  upkeep: Upkeep;
}

/** Keeps an account connected: one session after another, with a pause that grows while they fail. */
export class Connector {
  readonly log: string[] = [];
  #current: Connected | undefined;
  #opening: Promise<Connected> | undefined;
  #problem: Problem | undefined = { code: 'offline' };
  #enabled = false;
  #failures = 0;
  #stalledFlights = 0;
  #cancelRetry: (() => void) | undefined;
  readonly #secondConnection = new Turns();
  readonly #replay: Replay;

  constructor(
    private readonly mail: Mail,
    private readonly route: Route,
    private readonly events: { ready(): void; told(atom: string, text: string): void; changed(): void },
  ) {
    this.#replay = new Replay(mail);
  }

  /** Once the server has accepted the sign-in. */
  get current(): Connected | undefined {
    return this.#current?.session.server.signedIn ? this.#current : undefined;
  }

  /** Why there is no connection. It stands during a retry, so that the status does not flicker. */
  get problem(): Problem | undefined {
    return this.current ? undefined : this.#problem;
  }

  get started(): boolean {
    return this.#enabled;
  }

  get needsAttention(): boolean {
    return !this.#opening && NEEDS_ATTENTION.has(this.#problem?.code ?? 'offline');
  }

  /** Waits while a connection is being made, and rejects with `offline` if there is none. */
  async session(): Promise<Session> {
    const connected = await this.#opening?.catch(() => undefined);
    if (!connected) throw new ProblemError('offline');
    return connected.session;
  }

  /** Connects now, and from then on whenever the link breaks. Rejects with the cause if this attempt fails. */
  async start(): Promise<void> {
    if (!this.#enabled || this.needsAttention) this.#problem = undefined;
    this.#enabled = true;
    await this.#connect();
  }

  stop(): void {
    this.#enabled = false;
    this.#cancelRetry?.();
    this.#problem = { code: 'offline' };
    this.disconnect();
    this.events.changed();
  }

  /** The link is known to be dead. */
  disconnect(): void {
    this.#current?.session.fail(new ProblemError('offline'));
  }

  /** Cuts the pause short, or checks that the link still works. */
  wake(): void {
    this.#failures = 0;
    if (this.current) this.current.upkeep.wake();
    else if (this.#enabled && !this.needsAttention) this.#connect().catch(() => {});
  }

  /** One at a time. Where the server allows no second connection, the work has the first to itself. */
  onSecondConnection<T>(work: (server: ServerConnection) => Promise<T>): Promise<T> {
    return this.#secondConnection.take(async () => {
      let signedIn = false;
      try {
        return await this.onSpareConnection((server) => {
          signedIn = true;
          return work(server);
        });
      } catch (error) {
        if (signedIn || !isProblem(error, 'server-unavailable', 'server-limit')) throw error;
        const session = await this.session();
        return session.run({ kind: 'transfer', priority: 'background', exclusive: true }, (first) => {
          session.forgetSelection();
          return work(first);
        });
      }
    });
  }

  async onSpareConnection<T>(work: (server: ServerConnection) => Promise<T>): Promise<T> {
    const session = await this.session();
    const credentials = await this.route.credentials();
    const server = this.#dial();
    void session.ended.then(() => this.#enabled || server.imap.close());
    try {
      await signIn(server, credentials, () => Promise.all([server.prepare(), server.compress()]));
      return await work(server);
    } catch (error) {
      throw explain(error);
    } finally {
      server.imap.send(commands.logout()).catch(() => {});
      queueMicrotask(() => server.imap.close());
    }
  }

  async #connect(): Promise<void> {
    this.#cancelRetry?.();
    // One that is ending must be seen off first.
    if (this.#current && !this.#current.session.alive) await this.#current.session.ended;
    this.#cancelRetry?.();
    this.#opening ??= this.#open();
    this.events.changed();
    await this.#opening;
  }

  async #open(refused?: Credentials): Promise<Connected> {
    let credentials: Credentials;
    try {
      credentials = await this.route.credentials(refused);
      if (!this.#enabled) throw new ProblemError('offline');
    } catch (error) {
      this.#ended(explain(error));
      throw error;
    }
    const session = new Session(this.#dial(), this.mail);
    session.server.imap.onResponse((response) => {
      const code = response.type === 'status' ? response.code : undefined;
      if (code?.name === 'unknown') this.events.told(code.atom, code.text);
    });
    if (this.#stalledFlights) session.server.selectAllowance = SLOW_SELECT;
    session.server.doubtsSignIn = refused !== undefined;
    void session.start(credentials);
    let ready = false;
    const upkeep = new Upkeep(session, this.route.timers, this.#replay, {
      ready: () => {
        if (!ready) this.events.ready();
        ready = true;
      },
      rested: () => (this.#failures = this.#stalledFlights = 0),
      changed: () => this.events.changed(),
    });
    const connected = (this.#current = { session, upkeep });
    void session.ended.then((cause) => this.#ended(cause, session));
    const cause = await Promise.race([session.server.accepted, session.ended]);
    // An access token can end before its time, so a new one is tried before the person is troubled.
    if (isProblem(cause, 'oauth-refused') && !refused && this.#enabled) {
      this.#problem = undefined;
      return (this.#opening ??= this.#open(credentials));
    }
    if (cause) throw cause;
    session.changed();
    return connected;
  }

  #dial(): ServerConnection {
    const { cache, view } = this.mail;
    const transport = this.route.connect();
    const imap = new ImapConnection(transport, this.route.timers, {
      capabilities: cache.server.capabilities?.afterSignIn,
      expectGreeting: this.route.greets,
      trace: (line) => {
        if (this.log.push(line) > LOG_LINES) this.log.shift();
      },
    });
    // Dovecot's COMPRESS starts afresh with each answer, so short ones take up to twice what the WebSocket makes of them.
    return new ServerConnection(imap, cache, view.savesData ? transport.compresses?.() : undefined);
  }

  #ended(cause: ProblemError, session?: Session): void {
    this.#current = this.#opening = undefined;
    if (this.#enabled) this.#problem = cause.problem;
    // Once could be the link's fault, or a slow SELECT's.
    const stalled = session?.awaitsFirstFlight && isProblem(cause, 'timed-out', 'garbled-answer');
    if (stalled && ++this.#stalledFlights >= 2) this.mail.cache.learn({ garblesFlights: true });
    if (this.#enabled && !this.needsAttention) {
      const retry = (): void => void this.#connect().catch(() => {});
      this.#cancelRetry = this.route.timers.after(this.#nextDelay(cause.problem), retry);
    }
    this.events.changed();
  }

  /** Jittered, so that a restarted bridge is not met by all of its clients at once. */
  #nextDelay({ detail = '' }: Problem): number {
    const longest = LONGEST_DELAY[this.mail.view.visible ? 'visible' : 'hidden'];
    const delay = Math.min(FIRST_DELAY * 2 ** this.#failures++, longest) * (0.5 + Math.random() / 2);
    // Microsoft 365 says how long it throttles.
    const asked = Number(/Backoff Time: (\d+)/i.exec(detail)?.[1] ?? 0);
    return Math.max(delay, Math.min(asked, LONGEST_DELAY.hidden));
  }
}
