import { bad, expectEnd } from '../../../src/lib/imap/parse/command';
import { No, statusFor } from '../base/errors';
import { secretTag, type Upstream } from '../provider/upstream';
import { SIGNS_IN } from '../trust/sign-in';
import type { ClientCommand } from '../wire/command';
import { type Chunks, CONSENT } from '../wire/parts';
import { Turns } from '../wire/turns';
import type { ProxiedConnection } from './connection';
import type { Handling, Outcome, Rewrite } from './extension';
import { Idling } from './idling';
import { mailboxSelectedBy } from './selection';

const HIDDEN = /^(STARTTLS|UNAUTHENTICATE)$/;
const LONGEST_TAG = 256;
/** RFC 3501 §6.2.2. */
const CANCEL = [Buffer.from('*\r\n')];

/** The client's bytes, under another tag if one is given. */
async function* untouched(command: ClientCommand, tag?: string): AsyncGenerator<Uint8Array | typeof CONSENT> {
  let first = true;
  for await (const { bytes, announces } of command.pieces()) {
    yield first && tag
      ? Buffer.concat([Buffer.from(tag), bytes.subarray(bytes.indexOf(command.tag) + command.tag.length)])
      : bytes;
    first = false;
    if (announces?.waits) yield CONSENT;
  }
}

/** Takes a client's commands in order, and sends each to the provider or to an extension. */
export class Dispatcher {
  /** Whether an extension is running a command, and so may be holding back what the provider said. */
  takenOver = false;

  readonly #idling: Idling;
  readonly #turns = new Turns();

  constructor(private readonly connection: ProxiedConnection) {
    this.#idling = new Idling(connection);
  }

  get idling(): boolean {
    return this.#idling.active;
  }

  get #upstream(): Upstream {
    return this.connection.upstream;
  }

  /** Resolves when the next line may be read. */
  dispatch(command: ClientCommand): Promise<void> {
    const { signIn, shared } = this.connection;
    return this.#turns.take(async () => {
      if (this.#isOwn(command)) await this.#routeOwn(command);
      else if (signIn.challenged) {
        signIn.respond(command);
        await this.#upstream.send(untouched(command));
      } else if (this.#idling.active) await this.#idling.end(untouched(command));
      else await this.#route(command);
      await command.skip();
      await this.#upstream.until(
        () => !signIn.awaitsChallenge && this.#upstream.pending.length < shared.services.limits.commands,
      );
    });
  }

  interject<T>(work: () => Promise<T>): Promise<T> {
    return this.#turns.take(() => this.#idling.pausedFor(work));
  }

  /** The client has left. Ends its IDLE, and runs `last` once its commands are complete. */
  windDown(last: () => void): Promise<void> {
    return this.#turns.take(async () => {
      if (this.#idling.active) await this.#idling.end();
      await this.#upstream.settled();
      last();
    });
  }

  /** The gateway's own commands may carry secrets, so none reaches the provider, whatever state that is in. */
  #isOwn({ name }: ClientCommand): boolean {
    return name.startsWith('X') && this.connection.hooks.some(({ commands }) => commands?.[name]);
  }

  async #routeOwn(command: ClientCommand): Promise<void> {
    if (this.connection.signIn.challenged) {
      await this.#upstream.send(CANCEL);
      await this.#upstream.settled(SIGNS_IN);
    }
    if (this.#idling.active) await this.#idling.end();
    await this.#route(command);
  }

  async #route(command: ClientCommand): Promise<void> {
    const { connection } = this;
    const { tag, name } = command;
    if (!tag || tag.length > LONGEST_TAG)
      return this.#inTurn(name, () => connection.say('* BAD Expected a tag'));
    if (!name || HIDDEN.test(name)) return this.#refuse(command, () => bad('Unknown command'));
    if (SIGNS_IN.test(name)) return this.#signIn(command);
    if (name === 'COMPRESS') return this.#compress(command);

    let handling: Handling | undefined;
    try {
      handling = await this.#handlingOf(command);
    } catch (error) {
      return this.#refuse(command, () => {
        throw error;
      });
    }
    if (handling && 'run' in handling) {
      await this.#upstream.settled();
      this.takenOver = true;
      await this.#finish(tag, () => this.#signedIn(() => handling.run()));
      this.takenOver = false;
    } else if (handling && 'answer' in handling) {
      await this.#inTurn(name, () => this.#finish(tag, () => this.#signedIn(() => handling.answer())));
    } else if (name === 'IDLE') {
      connection.signIn.passed(command);
      await this.#idling.start(tag, untouched(command));
    } else await this.#forward(command, handling);
  }

  async #handlingOf(command: ClientCommand): Promise<Handling | undefined> {
    const { connection } = this;
    if (!connection.hooks.some(({ commands }) => commands?.[command.name])) return undefined;
    await connection.learnOffer();
    for (const { commands } of connection.active ?? []) {
      const handling = await commands?.[command.name]?.(command);
      if (handling) return handling;
    }
    if (this.#isOwn(command))
      bad(connection.active ? 'The gateway does not offer that here' : 'Sign in first');
    return undefined;
  }

  async #forward(command: ClientCommand, rewrite: Rewrite = {}): Promise<void> {
    const { connection } = this;
    const { tag, name } = command;
    if (rewrite.waitsFor) await this.#upstream.settled(rewrite.waitsFor);
    let chunks: Chunks;
    try {
      chunks = rewrite.send ? this.#upstream.encode(tag, rewrite.send) : untouched(command);
    } catch (error) {
      return this.#refuse(command, () => {
        throw error;
      });
    }
    connection.signIn.passed(command);
    await this.#upstream.send(chunks, {
      tag,
      name,
      mailbox: mailboxSelectedBy(command),
      take: rewrite.take,
      completed: async (response) => {
        try {
          await rewrite.completed?.(response);
        } catch (error) {
          return this.#sayFailure(tag, error);
        }
        await connection.pass(response);
      },
    });
  }

  /** It goes under a tag of the gateway's, so that no other command's OK can pass for its own. */
  async #signIn(command: ClientCommand): Promise<void> {
    const { connection } = this;
    const { signIn } = connection;
    await this.#upstream.until(() => signIn.state !== 'trying' || signIn.challenged);
    if (signIn.state !== 'out') return this.#refuse(command, () => bad('Already signed in'));
    if (!command.complete) return this.#refuse(command, () => bad('That is too long for a sign-in'));
    signIn.begin(command);
    const tag = secretTag();
    await this.#upstream.send(untouched(command, tag), {
      tag,
      name: command.name,
      take: (response) => void (response.tag === '+' && signIn.challenge()),
      completed: (response) => connection.pass(response, command.tag),
    });
  }

  /** RFC 4978. The provider's side stays plain, so that the gateway can read it. */
  async #compress(command: ClientCommand): Promise<void> {
    const { client } = this.connection;
    await this.#upstream.settled();
    try {
      this.#signedIn(() => {
        const args = command.args();
        if (args.keyword() !== 'DEFLATE') bad('Expected DEFLATE');
        expectEnd(args);
        if (client.compressed) throw new No('COMPRESSIONACTIVE', 'Already compressed');
      });
    } catch (error) {
      return this.#sayFailure(command.tag, error);
    }
    await client.compress(`${command.tag} OK Done`);
  }

  #signedIn<T>(work: () => T): T {
    return this.connection.signIn.state === 'in' ? work() : bad('Sign in first');
  }

  #refuse({ tag, name }: ClientCommand, fail: () => never): Promise<void> {
    return this.#inTurn(name, () => this.#finish(tag, fail));
  }

  #inTurn(name: string, answer: () => Promise<void>): Promise<void> {
    return this.#upstream.enqueue({ tag: '', name, answer });
  }

  async #finish(tag: string, work: () => Outcome | Promise<Outcome>): Promise<void> {
    try {
      await this.#sayStatus(tag, `OK ${(await work()) ?? 'Done'}`);
    } catch (error) {
      await this.#sayFailure(tag, error);
    }
  }

  #sayFailure(tag: string, error: unknown): Promise<void> {
    const status = statusFor(error);
    if (!status) this.connection.report(error);
    return this.#sayStatus(tag, status ?? 'NO [SERVERBUG] The gateway failed');
  }

  /** The text may quote the client or another server. */
  #sayStatus(tag: string, status: string): Promise<void> {
    return this.connection.say(`${tag} ${status.replace(/[\r\n\0]+/g, ' ').replace(/\}$/, '}.')}`);
  }
}
