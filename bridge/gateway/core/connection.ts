import { type Duplex, PassThrough } from 'node:stream';
import {
  Capabilities,
  type CommandResult,
  commands,
  ConnectionLost,
  type ImapResponse,
} from '../../../src/lib/imap';
import { Refusal } from '../../guard/refusal';
import type { Target } from '../../guard/target';
import { No } from '../base/errors';
import type { Recent } from '../base/recent';
import { type Pending, type Request, type Taker, Upstream } from '../provider/upstream';
import { type Account, type Accounts, accountKeyOf, signInAs } from '../trust/accounts';
import { SignIn, SIGNS_IN } from '../trust/sign-in';
import type { Part } from '../wire/parts';
import type { Response } from '../wire/response';
import { Turns } from '../wire/turns';
import { capabilitiesIn, withCapabilities } from './capabilities';
import type { Client } from './client';
import { Dispatcher } from './dispatcher';
import type { Connection, Extension, Hooks, Selection, Services } from './extension';
import { SelectionTracker } from './selection';

/** What all connections share. */
export interface Shared {
  services: Services;
  extensions: Extension[];
  accounts: Accounts;
  /** What each account's provider offered last time, so that a flight behind the sign-in need not wait to learn it. */
  offers: Recent<readonly string[]>;
}

/** A connection to the provider with what it has selected, which can pass from one client to another. */
export interface ProviderLine {
  upstream: Upstream;
  selection: SelectionTracker;
}

const lineOn = (stream: Duplex): ProviderLine => ({
  upstream: new Upstream(stream),
  selection: new SelectionTracker(),
});

/** A connection to the provider, and the client that it serves. Responses pass through here, and commands through the dispatcher. */
export class ProxiedConnection implements Connection {
  readonly signIn = new SignIn();
  readonly hooks: Hooks[];
  /** Those of the extensions that have something to add. Undefined until the provider's offer is known. */
  active: Hooks[] | undefined;
  device: string | undefined;
  /** Is given the line when the client has left, which otherwise ends. */
  heir: ((line: ProviderLine) => void) | undefined;

  readonly #dispatcher: Dispatcher;
  readonly #ended = new AbortController();
  readonly #seconds = new Turns();
  #line: ProviderLine;
  #added: string[] = [];
  /** Whether the latest list of capabilities was one for after the sign-in. */
  #listedInFull = false;

  constructor(
    readonly shared: Shared,
    readonly target: Target,
    stream: Duplex,
    readonly client: Client,
  ) {
    this.#line = this.#listenTo(lineOn(stream));
    this.#dispatcher = new Dispatcher(this);
    this.hooks = shared.extensions.map((extension) => extension.attach(this));
  }

  get upstream(): Upstream {
    return this.#line.upstream;
  }

  /** Whether the client is in IDLE. */
  get idling(): boolean {
    return this.#dispatcher.idling;
  }

  get clientAddress(): string {
    return this.client.address;
  }

  get provider(): Capabilities {
    return this.upstream.capabilities;
  }

  get selected(): Selection | undefined {
    return this.#line.selection.selected;
  }

  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Serves the client until it leaves. */
  async serve(): Promise<void> {
    const { client } = this;
    let orphaned: NodeJS.Timeout | undefined;
    let served = false;
    void client.left.then(() => {
      if (!served) orphaned = setTimeout(() => this.close(), this.shared.services.limits.orphanMs).unref();
    });
    try {
      for (;;) await this.#dispatcher.dispatch(await client.read());
    } catch (error) {
      this.report(error);
    }
    // What an extension asks for after this meets a connection that has ended, never the heir's.
    const bequeath = (): void => this.heir?.(this.#exchange(lineOn(new PassThrough().destroy())));
    if (this.heir) await this.#dispatcher.windDown(bequeath).catch((error: unknown) => this.report(error));
    served = true;
    clearTimeout(orphaned);
    this.upstream.end();
  }

  /** Carries on with another line of the same user. No command may be in progress. */
  adopt(line: ProviderLine): void {
    this.#exchange(line).upstream.logOut();
  }

  account(): Promise<Account> {
    const claim = this.signIn.state === 'in' ? this.signIn.claim : undefined;
    return this.shared.accounts.verify(this.target, claim, () => this.#openAnother());
  }

  ask(request: Request, options?: { take?: Taker }): Promise<CommandResult> {
    return this.upstream.ask(request, options);
  }

  say(...parts: Part[]): Promise<void> {
    return this.client.say(parts);
  }

  stream(parts: AsyncIterable<Part>): Promise<void> {
    return this.client.say(parts);
  }

  /** `tag` is the client's, where the provider was given another. */
  pass(response: Response, tag = response.tag): Promise<void> {
    if (capabilitiesIn(response)) {
      return this.say(`${tag} ${withCapabilities(response, this.#listedInFull ? this.#added : [])}`);
    }
    return tag === response.tag ? this.client.pass(response) : this.say(`${tag} ${response.wording}`);
  }

  interject<T>(work: () => Promise<T>): Promise<T> {
    return this.#dispatcher.interject(work);
  }

  withSecond<T>(work: (second: Upstream) => Promise<T>): Promise<T> {
    return this.#seconds.take(async () => {
      const claim = this.signIn.state === 'in' ? this.signIn.claim : undefined;
      if (!claim?.credentials)
        throw new No('CANNOT', 'This way of signing in cannot be repeated by the gateway');
      const second = await this.#openAnother();
      try {
        await signInAs(second, claim, claim.credentials).catch(() => {
          throw new No('UNAVAILABLE', 'The server would not take a second connection');
        });
        // These decide how mailboxes are named.
        const enabled = this.provider.enabled.filter((name) => /^(UTF8=|IMAP4REV2)/.test(name));
        second.capabilities = new Capabilities(this.provider.list, enabled);
        if (enabled.length > 0) await second.ask(commands.enable(...enabled));
        return await work(second);
      } finally {
        second.logOut();
      }
    });
  }

  async dial(target: Target, signal = this.signal): Promise<Duplex> {
    const { dial, guard } = this.shared.services;
    const late = new AbortController();
    const timer = setTimeout(
      () => late.abort(new Refusal('timed-out', 'no answer')),
      guard.limits.handshakeMs,
    );
    return dial(target, this.clientAddress, AbortSignal.any([signal, late.signal])).finally(() =>
      clearTimeout(timer),
    );
  }

  close(): void {
    this.upstream.destroy();
  }

  /** Finds out what the provider offers after the sign-in, waiting only if that is neither known nor remembered. */
  async learnOffer(): Promise<void> {
    const { claim, state } = this.signIn;
    if (this.active || state === 'out') return;
    const remembered = claim && this.shared.offers.get(accountKeyOf(this.target, claim));
    if (remembered) return this.#activate(remembered);
    await this.upstream.settled(/^(LOGIN|AUTHENTICATE|CAPABILITY)$/);
    if (!this.active && this.signIn.state === 'in') await this.ask(commands.capability()).catch(() => {});
  }

  /** Logs what is the gateway's own fault. */
  report(error: unknown): void {
    if (error instanceof ConnectionLost) return;
    // The stack alone: an error's other fields may hold its input.
    this.shared.services.log.error({ stack: (error as Error).stack }, 'the gateway failed');
  }

  #exchange(line: ProviderLine): ProviderLine {
    const earlier = this.#line;
    this.#line = this.#listenTo(line);
    return earlier;
  }

  #listenTo(line: ProviderLine): ProviderLine {
    line.upstream.listener = {
      heard: (response, completes) => this.#heard(response, completes),
      unclaimed: (response) => this.#unclaimed(response),
      overheard: (response) => this.#overheard(response),
      lull: () => this.#lull(),
      closed: (cause) => this.#closed(cause),
    };
    return line;
  }

  async #lull(): Promise<void> {
    if (!this.#dispatcher.takenOver) for (const hooks of this.active ?? []) await hooks.lull?.();
  }

  #closed(cause: unknown): void {
    this.report(cause);
    this.#ended.abort(new Refusal('left', 'the connection has ended'));
    this.client.end();
    try {
      for (const hooks of this.hooks) hooks.closed?.();
    } catch (error) {
      this.report(error);
    }
  }

  async #openAnother(): Promise<Upstream> {
    const another = new Upstream(await this.dial(this.target));
    const close = (): void => another.destroy();
    this.signal.addEventListener('abort', close);
    void another.closed.then(() => this.signal.removeEventListener('abort', close));
    return another;
  }

  #activate(offer: readonly string[]): void {
    const provider = (this.upstream.capabilities = new Capabilities(offer, this.provider.enabled));
    const added = this.shared.extensions.map((extension) => extension.adds(provider));
    this.#added = ['COMPRESS=DEFLATE', ...added.flat()];
    this.active = this.hooks.filter((_, index) => added[index]!.length > 0);
  }

  #heard(response: Response, completes?: Pending): void {
    const { signIn, upstream } = this;
    if (completes && SIGNS_IN.test(completes.name)) {
      signIn.end(response.name === 'OK');
      if (signIn.state === 'out') this.active = undefined;
    } else if (response.name === 'PREAUTH' && signIn.state === 'out') signIn.end(true);
    else if (response.name === 'ENABLED' && response.parsed.type === 'enabled') {
      const { list, enabled } = this.provider;
      upstream.capabilities = new Capabilities(list, [...enabled, ...response.parsed.capabilities]);
    }
    this.#line.selection.hear(response, completes);
    for (const hooks of this.active ?? []) hooks.heard?.(response);

    const offer = capabilitiesIn(response);
    if (!offer) return;
    // Gmail lists them just ahead of its OK.
    const announcesSignIn = response.name === 'CAPABILITY' && SIGNS_IN.test(upstream.pending[0]?.name ?? '');
    this.#listedInFull = signIn.state === 'in' || announcesSignIn;
    if (!this.#listedInFull) return;
    this.#activate(offer);
    const { claim } = signIn;
    if (claim) this.shared.offers.set(accountKeyOf(this.target, claim), this.provider.list);
  }

  async #unclaimed(response: Response): Promise<void> {
    if (response.tag === '*' && this.signIn.state === 'in') {
      for (const hooks of this.active ?? []) if (hooks.response && (await hooks.response(response))) return;
    }
    await this.pass(response);
  }

  /** The provider reports a change of flags once, and may do so in its answer to the gateway. */
  async #overheard(response: ImapResponse): Promise<void> {
    if (response.type !== 'fetch' || !response.flags || !response.seq) return;
    const { seq, uid, flags, modseq } = response;
    const items = [uid && `UID ${uid}`, `FLAGS (${flags.join(' ')})`, modseq && `MODSEQ (${modseq})`];
    await this.say(`* ${seq} FETCH (${items.filter(Boolean).join(' ')})`);
  }
}
