import { ImapRefusal, orRefusal } from '../../../src/lib/imap';
import { bad, takeKeyword } from '../../../src/lib/imap/parse/command';
import type { ProxiedConnection } from '../core/connection';
import type { Extension, Handling, Hooks } from '../core/extension';
import type { ClientCommand } from '../wire/command';
import type { Response } from '../wire/response';

/** Only what describes a message: nothing that sets \Seen, or grows with its body. */
const ITEM = String.raw`(UID|FLAGS|INTERNALDATE|RFC822\.SIZE|ENVELOPE|BODYSTRUCTURE|EMAILID|THREADID|X-GM-(MSGID|THRID|LABELS)|BODY\.PEEK\[HEADER\.FIELDS \([\w -]+\)\])`;
const FORMAT = new RegExp(String.raw`^(NONE|ALL|FAST|FULL|\(${ITEM}( ${ITEM})*\))$`, 'i');
const LONGEST_FORMAT = 500;

/** P-IMAP §5.1.4 and §5.3.2: in IDLE, new mail is announced by a FETCH in the format that the client has chosen. */
export const inband = (): Extension<ProxiedConnection> => ({
  adds: (provider) => (provider.has('IDLE') ? ['XINBAND'] : []),
  attach: (connection) => new Announcer(connection).hooks,
});

class Announcer {
  #format: string | undefined;
  #count = 0;
  /** The first new message that has not been fetched, while a push is due or under way. */
  #next: number | undefined;
  /** An EXISTS that would set the client fetching. It follows the push, and so counts whatever that left out. */
  #held: Response | undefined;

  readonly hooks: Hooks = {
    commands: { XSETPIMAPPREF: (command) => this.#setFormat(command) },
    heard: (response) => this.#follow(response),
    response: async (response) => {
      if (this.#next === undefined) await this.#release();
      else if (response.name === 'EXISTS') return Boolean((this.#held = response));
    },
  };

  constructor(private readonly connection: ProxiedConnection) {}

  #setFormat(command: ClientCommand): Handling | undefined {
    const args = command.args();
    if (!takeKeyword(args, 'PIMAP_INBAND_NEW_FORMAT')) return undefined;
    const format = args.rest();
    if (format.length > LONGEST_FORMAT || !FORMAT.test(format))
      bad('Expected NONE, ALL, FAST, FULL or a list of fetch items that describe a message');
    return { answer: () => void (this.#format = /^NONE$/i.test(format) ? undefined : format) };
  }

  #follow({ name }: Response): void {
    const { connection } = this;
    const before = this.#count;
    this.#count = connection.selected?.exists ?? 0;
    // The numbers have shifted, so the client is left to fetch for itself.
    if (this.#count < before) this.#next = undefined;
    const arrived = name === 'EXISTS' && this.#count > before;
    if (!arrived || !this.#format || !connection.idling || this.#next !== undefined) return;
    this.#next = before + 1;
    connection.interject(() => this.#push()).catch((error: unknown) => connection.report(error));
  }

  /** By number, so that nothing is expunged meanwhile. The answers reach the client as they are. */
  async #push(): Promise<void> {
    let room = this.connection.shared.services.limits.pushedMessages;
    while (this.#next !== undefined && this.#next <= this.#count) {
      const [first, last] = [this.#next, this.#count];
      room -= last - first + 1;
      if (room < 0) break;
      this.#next = last + 1;
      if (
        (await orRefusal(this.connection.ask([`FETCH ${first}:${last} ${this.#format}`]))) instanceof
        ImapRefusal
      )
        break;
    }
    this.#next = undefined;
    await this.#release();
  }

  async #release(): Promise<void> {
    const held = this.#held;
    this.#held = undefined;
    if (held) await this.connection.pass(held);
  }
}
