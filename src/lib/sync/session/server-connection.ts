import { Capabilities, commands, type ImapConnection, type UidSet } from '../../imap';
import type { AccountCache } from '../cache/account-cache';
import type { Server } from '../link';
import { unlessRefused } from './problems';

/** Keeps a whole command under the 1,000 bytes that the strictest servers allow. */
export const MAX_SET_BYTES = 700;

/** A connection, with all that is remembered of the server at its far end. */
export class ServerConnection implements Server {
  /** Resolves when the server has accepted the sign-in, and never if it does not. */
  readonly accepted: Promise<void>;
  #accept!: () => void;
  #signedIn = false;
  /** Whether the server has listed its capabilities on this connection. */
  capabilitiesChecked = false;
  /** Milliseconds of silence to bear during SELECT, if more than usual. */
  selectAllowance: number | undefined;
  /** The last sign-in was refused, so nothing is sent behind this one, and a refusal comes with its reason. */
  doubtsSignIn = false;
  #advertised: Capabilities;

  constructor(
    readonly imap: ImapConnection,
    readonly cache: AccountCache,
    /** Resolves with true if compression is left to the transport. */
    private readonly compressedBeneath?: Promise<boolean>,
  ) {
    this.#advertised = new Capabilities(cache.server.capabilities?.afterSignIn);
    this.accepted = new Promise((resolve) => (this.#accept = resolve));
  }

  get signedIn(): boolean {
    return this.#signedIn;
  }

  markSignedIn(): void {
    this.#signedIn = true;
    this.#accept();
  }

  offers(capability: string): boolean {
    if (capability === 'QRESYNC' && !this.offers('CONDSTORE')) return false;
    return this.#advertised.has(capability) && !this.cache.server.dropped.includes(capability);
  }

  drop(capability: string): void {
    if (this.offers(capability)) this.cache.learn({ dropped: [...this.cache.server.dropped, capability] });
  }

  /** Remembers the list that the server has just given. One that has changed gives each extension a new chance. */
  checkCapabilities(beforeSignIn = this.cache.server.capabilities?.beforeSignIn ?? []): void {
    const afterSignIn = this.imap.capabilities.list.toSorted();
    const remembered = this.cache.server.capabilities?.afterSignIn;
    if (remembered && remembered.join() !== afterSignIn.join()) {
      this.cache.learn({ dropped: [], garblesFlights: false });
    }
    this.cache.learn({ capabilities: { beforeSignIn, afterSignIn } });
    this.#advertised = new Capabilities(afterSignIn);
    this.capabilitiesChecked = true;
  }

  /** Yahoo shows the whole of a large folder only in this mode (RFC 9586). Without PARTIAL, gaps could not be filled. */
  get uidOnly(): boolean {
    return this.offers('UIDONLY') && this.offers('PARTIAL');
  }

  /** Whether folder names are UTF-8 rather than modified UTF-7. */
  get utf8(): boolean {
    return this.offers('UTF8=ACCEPT') || this.#advertised.rev2;
  }

  /** How many messages one command may deal with (RFC 9738 §3). */
  get messageLimit(): number {
    const limit = Number(this.#advertised.values('MESSAGELIMIT')[0]);
    return limit >= 1 ? limit : Infinity;
  }

  /** Into sets that one command may name. */
  split(uids: UidSet, maxCount = Infinity): UidSet[] {
    return uids.chunks(MAX_SET_BYTES, Math.min(maxCount, this.messageLimit));
  }

  /** What must come between sign-in and SELECT. Returns the extensions that the server would not enable. */
  async prepare(): Promise<string[]> {
    const extensions = ['QRESYNC', 'UTF8=ACCEPT'].filter((name) => this.offers(name));
    if (this.uidOnly) extensions.push('UIDONLY');
    const [, enabled] = await Promise.all([
      // 163.com refuses SELECT until the client has named itself.
      this.offers('ID') && unlessRefused(this.imap.send(commands.id({ name: 'Zest' }))),
      !extensions.length || unlessRefused(this.imap.send(commands.enable(...extensions))),
    ]);
    return enabled ? [] : extensions;
  }

  /** Only an account's main connection stands for the device. */
  async nameDevice(): Promise<void> {
    if (!this.offers('XDEVICE')) return;
    const { deviceId = crypto.randomUUID().slice(-12) } = this.cache.server;
    this.cache.learn({ deviceId });
    await unlessRefused(this.imap.send(commands.device(deviceId)));
  }

  /** Nothing can follow COMPRESS until it is answered, so it goes last in a flight. */
  async compress(): Promise<void> {
    if (!this.offers('COMPRESS=DEFLATE') || (this.compressedBeneath && (await this.compressedBeneath)))
      return;
    await unlessRefused(this.imap.compress());
  }
}
