import type { Transport, TransportListener } from '../imap/transport';
import { ProblemError, type ProblemCode } from '../store/problem';
import { CUT, type Carrier, type Message } from './relay/carrier';
import { overHttp } from './relay/http';
import { Network } from './relay/network';
import { overWebSocket } from './relay/websocket';

/** The relay's close codes. */
const CAUSES: Record<number, ProblemCode> = {
  4000: 'bad-target',
  4001: 'token-needed',
  4003: 'not-allowed',
  4004: 'no-such-host',
  4005: 'connection-refused',
  4006: 'timed-out',
  4007: 'bad-certificate',
  4008: 'no-tls',
  4010: 'certificate-changed',
};

/** Well under the relay's limit, and small enough for `unsent()` to show progress on a slow link. */
const LARGEST_MESSAGE = 16 * 1024;
/** For a WebSocket to open. After many failures Chromium holds one back for up to five seconds. */
const PATIENCE = 6000;
/** A request may take one round trip where a new WebSocket takes four. */
const TRIPS_TO_OPEN = 4;

/** Servers give a client a minute or more to sign in. One that is about to give up must not be handed out. */
const SPARE_TIME = 30_000;
/** In messages. A server that says more unasked is not kept waiting. */
const LONGEST_GREETING = 16;

const networks = new Map<string, Network>();
/** By address of bridge and target. One that has failed stays for its time, so that asking again costs nothing. */
const spares = new Map<string, RelayTransport>();

/** A mail server, reached through the bridge at `base`: by WebSocket, or by plain requests where those are blocked. */
export function relayTransport(base: string, target: string): Transport {
  const spare = spares.get(base + target);
  spares.delete(base + target);
  return spare?.usable ? spare : dial(base, target);
}

/** Opens the next transport to `target` now, so that handshakes and greeting pass while something else is awaited. */
export function openAhead(base: string, target: string): void {
  const key = base + target;
  if (spares.has(key)) return;
  const spare = dial(base, target);
  spares.set(key, spare);
  setTimeout(() => {
    if (spares.get(key) !== spare) return;
    spares.delete(key);
    spare.close();
  }, SPARE_TIME);
}

function dial(base: string, target: string): RelayTransport {
  if (!networks.has(base)) networks.set(base, new Network(base));
  return new RelayTransport(base, target, networks.get(base)!);
}

class RelayTransport implements Transport {
  /** A WebSocket takes nothing from it until it is open, so falling back sends nothing twice. */
  readonly #queue: Message[] = [];
  #listener: TransportListener | undefined;
  /** What came before anyone listened. */
  readonly #unheard: Uint8Array[] = [];
  #carrier: Carrier | undefined;
  #state: 'opening' | 'open' | 'closed' = 'opening';
  /** A WebSocket is open, and nothing has come on it. */
  #mute = false;
  #learnDeflates!: (deflates: boolean) => void;
  readonly #deflates = new Promise<boolean>((resolve) => (this.#learnDeflates = resolve));

  constructor(
    private readonly base: string,
    private readonly target: string,
    private readonly network: Network,
  ) {
    if (network.blocksWebSockets) {
      this.#useHttp();
      network.testWebSockets();
    } else void this.#open();
  }

  get usable(): boolean {
    return this.#state !== 'closed';
  }

  listen(listener: TransportListener): void {
    this.#listener = listener;
    // Not at once, since the listener may still be setting itself up.
    queueMicrotask(() => this.#unheard.splice(0).forEach((bytes) => this.usable && listener.received(bytes)));
  }

  send(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += LARGEST_MESSAGE) {
      this.#queue.push(bytes.slice(start, start + LARGEST_MESSAGE));
    }
    this.#carrier?.flush();
  }

  unsent(): number {
    const messages = this.#queue.filter((message) => message !== 'compressed');
    return messages.reduce((count, { length }) => count + length, this.#carrier?.buffered() ?? 0);
  }

  compressionStarted(): void {
    this.#queue.push('compressed');
    this.#carrier?.flush();
  }

  compresses(): Promise<boolean> {
    return this.#deflates;
  }

  close(): void {
    if (this.#state === 'closed') return;
    this.#state = 'closed';
    this.#learnDeflates(false);
    // After STARTTLS there is no greeting, so silence on one that was never used shows nothing.
    if (this.#mute && this.#listener) this.network.socketWasMute();
    this.#carrier?.close();
  }

  /** WebSockets count as blocked only if one fails both before and after the bridge has answered a plain request. */
  async #open(): Promise<void> {
    let failed = this.#useWebSocket();
    await within(PATIENCE, failed);
    if (this.#state !== 'opening') return;

    const asked = Date.now();
    const reachable = await this.network.bridgeAnswers();
    if (this.#state !== 'opening') return;
    if (!reachable) return failed.then(() => this.#end(CUT, ''));

    if (!this.#carrier) failed = this.#useWebSocket();
    await within(PATIENCE + TRIPS_TO_OPEN * (Date.now() - asked), failed);
    if (this.#state !== 'opening') return;
    this.#carrier?.close();
    this.#useHttp(() => this.network.onlyHttpOpened());
  }

  /** Resolves if the socket closes without having opened. */
  #useWebSocket(): Promise<void> {
    const spoke = (): void => {
      if (this.#mute) this.network.socketSpoke();
      this.#mute = false;
    };
    return new Promise((failed) => {
      this.#carrier = overWebSocket(this.base, this.target, this.#queue, {
        opened: (deflates = false) => {
          this.#state = 'open';
          this.#learnDeflates(deflates);
          this.#mute = true;
        },
        received: (bytes) => {
          spoke();
          this.#receive(bytes);
        },
        closed: (code, reason) => {
          this.#carrier = undefined;
          if (code !== CUT) spoke();
          if (this.#state === 'opening') failed();
          else this.#end(code, reason);
        },
      });
    });
  }

  #useHttp(opened?: () => void): void {
    this.#learnDeflates(false);
    this.#carrier = overHttp(this.network.channel, this.target, this.#queue, {
      opened: () => {
        this.#state = 'open';
        opened?.();
      },
      received: (bytes) => this.#receive(bytes),
      closed: (code, reason) => this.#end(code, reason),
    });
  }

  #receive(bytes: Uint8Array): void {
    if (this.#listener) return this.#listener.received(bytes);
    if (this.#unheard.push(bytes) > LONGEST_GREETING) this.close();
  }

  #end(code: number, reason: string): void {
    if (this.#state === 'closed') return;
    const cause = causeOf(code, reason, this.#state === 'open' || code !== CUT);
    this.close();
    this.#listener?.closed(cause);
  }
}

function causeOf(code: number, reason: string, reachedBridge: boolean): ProblemError {
  if (code in CAUSES) return new ProblemError(CAUSES[code]!, reason);
  if (!navigator.onLine) return new ProblemError('offline');
  return reachedBridge ? new ProblemError('connection-lost', reason) : new ProblemError('bridge-unreachable');
}

function within(milliseconds: number, event: Promise<void>): Promise<void> {
  return new Promise((over) => {
    const timer = setTimeout(over, milliseconds);
    void event.then(() => over(clearTimeout(timer)));
  });
}
