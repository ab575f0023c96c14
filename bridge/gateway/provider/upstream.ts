import { randomBytes } from 'node:crypto';
import type { Duplex } from 'node:stream';
import {
  Capabilities,
  type Command,
  type CommandResult,
  encodeCommand,
  type ImapResponse,
} from '../../../src/lib/imap';
import { Exchange } from '../../../src/lib/imap/connection/exchange';
import { lost, ProviderRefusal } from '../base/errors';
import { type Chunks, CONSENT, encodeRequest, type Part } from '../wire/parts';
import { Reader } from '../wire/reader';
import { Response } from '../wire/response';
import { Changes, Turns } from '../wire/turns';
import { Writer } from '../wire/writer';
import { Room } from './room';

/** How long the provider has to take the last bytes and answer them. */
const LINGER_MS = 5_000;
const ALWAYS_PASSED = new Set(['EXISTS', 'EXPUNGE', 'BYE']);

/** A builder's command, or one spelt out, without its tag. */
export type Request = Command | readonly Part[];

/** Sees an untagged response, and returns true to keep it from everyone else. Nothing more is read meanwhile. */
export type Taker = (response: Response) => boolean | void | Promise<boolean | void>;

/** A command in progress. */
export interface Pending {
  tag: string;
  name: string;
  /** The one that it selects. */
  mailbox?: string;
  take?: Taker;
  completed?(response: Response): void | Promise<void>;
  /** In place of a tag from the provider: the gateway answers, once all that came before is complete. */
  answer?: () => Promise<void>;
}

export interface UpstreamListener {
  /** Every response, before anyone takes it. `completes` is the command whose tag it bears. */
  heard?(response: Response, completes?: Pending): void;
  /** One that no command took. */
  unclaimed?(response: Response): Promise<void>;
  /** A response that one of the gateway's own commands took, and that may also have been news. */
  overheard?(response: ImapResponse): Promise<void>;
  /** All that has come has been seen to, and no command but IDLE is in progress. */
  lull?(): Promise<void>;
  closed?(cause: unknown): void;
}

/** The client's connection to the provider, or a second one. */
export type Asker = Pick<Upstream, 'ask'>;

const isSpeltOut = (request: Request): request is readonly Part[] => Array.isArray(request);

/** No client can guess it, so none can have the provider answer in its name. */
export const secretTag = (): string => `z${randomBytes(9).toString('hex')}`;

/** One connection to the provider: commands leave in order, and each response is seen to before the next is read. */
export class Upstream {
  capabilities = new Capabilities();
  /** Resolves when the connection has ended, with the error if it was the gateway's own. */
  readonly closed: Promise<unknown>;
  readonly pending: Pending[] = [];

  readonly #writer: Writer;
  readonly #sending = new Turns();
  readonly #changes = new Changes();
  #open = true;
  #answering = false;
  #awaitsConsent = false;

  constructor(
    private readonly stream: Duplex,
    public listener: UpstreamListener = {},
  ) {
    stream.on('error', () => {});
    this.#writer = new Writer(stream);
    this.closed = this.#listen(new Reader(stream)).catch((error: unknown) => {
      this.#open = false;
      stream.destroy();
      this.#changes.announce();
      this.listener.closed?.(error);
      return error;
    });
  }

  /** Rejects with ConnectionLost if the connection ends first. The condition is tried after each response. */
  async until(holds: () => unknown): Promise<void> {
    await this.#changes.until(() => !this.#open || holds());
    if (!this.#open) throw lost();
  }

  /** Until no command is in progress, or none of these names. */
  settled(names = /^/): Promise<void> {
    return this.until(() => !this.pending.some(({ name }) => names.test(name)));
  }

  encode(tag: string, request: Request): Chunks {
    if (isSpeltOut(request)) return encodeRequest(tag, request, this.capabilities);
    return encodeCommand(tag, request, this.capabilities).flatMap((bytes, index) =>
      index > 0 ? [CONSENT, bytes] : [bytes],
    );
  }

  /** Resolves when it has left, or the provider has refused a literal of it. Without `pending` it is a bare line, such as DONE. */
  send(chunks: Chunks, pending?: Pending): Promise<void> {
    return this.#sending.take(async () => {
      if (!this.#open) throw lost();
      if (pending) this.pending.push(pending);
      try {
        for await (const chunk of chunks) {
          if (chunk !== CONSENT) await this.#writer.write(chunk);
          else if (!(await this.#consent(pending))) break;
        }
      } catch (error) {
        // Half a command cannot be taken back.
        this.destroy();
        throw error;
      }
    });
  }

  /** Runs a command of the gateway's own. Without `take`, the result holds what a builder's command claims. */
  ask(request: Request, { take }: { take?: Taker } = {}): Promise<CommandResult> {
    const command = isSpeltOut(request) ? { name: nameOf(request), args: [] } : request;
    const exchange = new Exchange(command);
    const room = new Room();
    const tag = secretTag();
    exchange.tag = tag;
    let answer: Response | undefined;
    const pending: Pending = {
      tag,
      name: command.name,
      mailbox: exchange.command.mailbox,
      take: take ?? (isSpeltOut(request) ? undefined : (response) => this.#collect(exchange, room, response)),
      completed: (response) => void (answer = response),
    };
    const result = (async () => {
      await this.send(this.encode(tag, request), pending);
      await this.#changes.until(() => answer ?? !this.#open);
      if (!answer) throw lost();
      room.check();
      const { parsed, wording } = answer;
      const status = parsed.type === 'status' ? parsed : undefined;
      exchange.complete({ type: 'status', text: '', ...status, status: 'OK' });
      const outcome = await exchange.result;
      if (answer.name === 'OK') return outcome;
      const { code, text, responses } = outcome;
      const refusal = new ProviderRefusal(
        command.name,
        answer.name === 'NO' ? 'NO' : 'BAD',
        code,
        text,
        responses,
      );
      throw Object.assign(refusal, { wording });
    })();
    // When a flight fails, its sender stops at the first error and never awaits the rest.
    result.catch(() => {});
    return result;
  }

  /** Has the gateway answer a command when its turn comes. */
  enqueue(pending: Pending): Promise<void> {
    this.pending.push(pending);
    return this.#answerDue();
  }

  /** Nobody hears of it any more. */
  logOut(): void {
    this.listener = {};
    void this.ask(['LOGOUT']);
    setImmediate(() => this.end());
  }

  end(): void {
    this.#writer.end();
    setTimeout(() => this.destroy(), LINGER_MS).unref();
  }

  destroy(): void {
    this.stream.destroy();
  }

  async #consent(pending?: Pending): Promise<boolean> {
    this.#awaitsConsent = true;
    await this.until(() => !this.#awaitsConsent || !this.pending.includes(pending!));
    const given = !this.#awaitsConsent;
    this.#awaitsConsent = false;
    return given;
  }

  async #collect(exchange: Exchange, room: Room, response: Response): Promise<boolean> {
    if (ALWAYS_PASSED.has(response.name) && !/^(SELECT|EXAMINE)$/.test(exchange.command.name)) return false;
    const { parsed } = await response.hold().catch(() => response);
    if (!exchange.claims(parsed)) return false;
    if (room.takes(response.bytes.length)) exchange.collect(parsed);
    await this.listener.overheard?.(parsed);
    return true;
  }

  async #listen(reader: Reader): Promise<never> {
    for (;;) {
      const response = await Response.read(reader);
      if (this.#answering) await this.#changes.until(() => !this.#answering);
      await this.#hear(response);
      await response.skip();
      if (this.pending[0]?.answer) await this.#answerDue();
      if (reader.drained && this.pending.every(({ name }) => name === 'IDLE')) await this.listener.lull?.();
      this.#changes.announce();
    }
  }

  async #hear(response: Response): Promise<void> {
    if (response.tag === '+' && this.#awaitsConsent) return void (this.#awaitsConsent = false);
    const completed = this.pending.find(({ tag, answer }) => tag === response.tag && !answer);
    this.listener.heard?.(response, completed);
    if (completed) {
      await completed.completed?.(response);
      return void this.pending.splice(this.pending.indexOf(completed), 1);
    }
    for (const { take } of this.pending) if (take && (await take(response))) return;
    await this.listener.unclaimed?.(response);
  }

  async #answerDue(): Promise<void> {
    if (this.#answering) return;
    this.#answering = true;
    try {
      for (; this.pending[0]?.answer; this.pending.shift()) await this.pending[0].answer();
    } finally {
      this.#answering = false;
      this.#changes.announce();
    }
  }
}

function nameOf([first]: readonly Part[]): string {
  return (typeof first === 'string' && /^(UID )?\S+/i.exec(first)?.[0].toUpperCase()) || '';
}
