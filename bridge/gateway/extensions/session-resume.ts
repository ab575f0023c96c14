import { canonicalMailbox, type Checkpoint, commands, orRefusal, responsesOf } from '../../../src/lib/imap';
import { expectEnd, nstring, takeKeyword } from '../../../src/lib/imap/parse/command';
import type { ProxiedConnection } from '../core/connection';
import type { Extension, Handling, Hooks, Services } from '../core/extension';
import type { Opening, Session } from '../sessions/session';
import { type Owner, Sessions } from '../sessions/sessions';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';

const FLAGS_UNLESS_RESUMED = /^([\d:,*]+ \(FLAGS\)) \(XRESYNC\)$/i;
/** Keeps a command under the 1,000 bytes that the strictest servers allow. */
const SET_BYTES = 700;

interface SelectRequest {
  /** The command without XSESSION. */
  plain: Part[];
  /** Its name, mailbox and other parameters. */
  terms: string[];
  /** The last SESSIONID that the client has stored. */
  checkpoint?: Checkpoint;
}

/**
 * P-IMAP §1.2.3 and §5.1.3: a selection outlives its link. It is asked for by a parameter of SELECT, not by LOGIN, so
 * that the flight of a client whose session is gone is still one that opens the mailbox. QRESYNC needs no help.
 */
export function sessionResume({ limits }: Services): Extension<ProxiedConnection> {
  const sessions = new Sessions(limits);
  return {
    adds: (provider) => (provider.has('QRESYNC') ? [] : ['XSESSION']),
    attach: (connection) => new Resumer(connection, sessions).hooks,
    close: () => sessions.close(),
  };
}

/** Undefined unless the command has the parameter. */
function readSelect(command: ClientCommand): SelectRequest | undefined {
  const args = command.args();
  const start = args.position;
  const mailbox = args.astring();
  const end = args.position;
  if (!command.complete || !args.take('(')) return undefined;
  // It comes last, and what may come before it is CONDSTORE.
  const others = takeKeyword(args, 'CONDSTORE') ? ['CONDSTORE'] : [];
  if (!takeKeyword(args, 'XSESSION')) return undefined;
  const checkpoint = args.take('(') ? { id: args.astring(), position: args.number() } : undefined;
  if (checkpoint) args.expect(')');
  args.expect(')');
  expectEnd(args);
  return {
    plain: [command.name, ...command.parts(start, end), ...others.map((name) => ` (${name})`)],
    terms: [command.name, canonicalMailbox(mailbox), ...others],
    checkpoint,
  };
}

/** One connection's side of it. */
class Resumer {
  #session: Session | undefined;
  /** The position in its last SESSIONID. */
  #told: number | undefined;
  /** Whether the latest SELECT carried on an earlier session. */
  #resumed = false;

  readonly hooks: Hooks = {
    commands: {
      SELECT: (command) => this.#select(command),
      EXAMINE: (command) => this.#select(command),
      'UID FETCH': (command) => this.#fetch(command),
    },
    heard: (response) => this.#current?.events.hear(response),
    lull: () => this.#tellPosition(),
    closed: () => void (this.#session?.state === 'live' && this.#session.end()),
  };

  constructor(
    private readonly connection: ProxiedConnection,
    private readonly sessions: Sessions,
  ) {}

  get #current(): Session | undefined {
    const session = this.#session;
    return session?.state === 'live' && session.selection === this.connection.selected ? session : undefined;
  }

  async #select(command: ClientCommand): Promise<Handling | undefined> {
    this.#resumed = false;
    const request = readSelect(command);
    if (!request) return undefined;
    if (request.checkpoint) {
      await this.connection.upstream.settled();
      this.#resumed = await this.#resume(request, request.checkpoint);
      if (this.#resumed)
        return { answer: () => `[READ-${this.connection.selected?.readOnly ? 'ONLY' : 'WRITE'}] Resumed` };
      await this.connection.say('* RESYNC');
    }
    return {
      send: request.plain,
      completed: async ({ name }) => {
        const owner = name === 'OK' && (await this.#owner());
        if (owner) this.#begin(owner, request);
      },
    };
  }

  /** The flags that a client wants only if it has been told RESYNC, which it cannot know when it sends its flight. */
  #fetch(command: ClientCommand): Handling | undefined {
    const [, plain] = FLAGS_UNLESS_RESUMED.exec(command.args().rest()) ?? [];
    if (!plain) return undefined;
    return this.#resumed ? { answer: () => {} } : { send: [`UID FETCH ${plain}`] };
  }

  /** Undefined for a client that has not named its device, or whose sign-in does not prove who it is. */
  async #owner(): Promise<Owner | undefined> {
    const { device } = this.connection;
    const account = device === undefined ? undefined : await this.connection.account().catch(() => undefined);
    return account && { account: account.key, device: device! };
  }

  #termsOf({ terms }: SelectRequest): string {
    return JSON.stringify([terms, this.connection.provider.enabled.toSorted()]);
  }

  #begin(owner: Owner, request: SelectRequest, resumes?: Opening['resumes']): Session {
    const { connection } = this;
    const opening = { selection: connection.selected!, terms: this.#termsOf(request), resumes };
    this.#told = undefined;
    return (this.#session = this.sessions.begin(owner, connection, opening));
  }

  async #resume(request: SelectRequest, { id, position }: Checkpoint): Promise<boolean> {
    const { connection } = this;
    const owner = await this.#owner();
    const earlier = owner && this.sessions.of(owner);
    if (!earlier?.admits(id, this.#termsOf(request)) || earlier === this.#session) return false;
    const [sameMailbox] = await Promise.all([this.#stillNamed(earlier), earlier.catchUp()]);

    // Nothing is awaited from here until all is said, so no response can slip in between.
    const missed = sameMailbox ? earlier.events.since(position) : undefined;
    const line = missed && earlier.handOver();
    if (!line) return false;
    connection.adopt(line);
    const { events, selection } = this.#begin(owner!, request, { id, events: earlier.events });
    const said = [
      '* SESSION SELECTED',
      `* FOLDER ${nstring(selection.mailbox)}`,
      // As if all new mail had come first, which changes no number of an expunge.
      `* ${selection.exists + missed.expunged.length} EXISTS`,
      ...missed.expunged.map((seq) => `* ${seq} EXPUNGE`),
    ].map((response) => connection.say(response));
    const told = this.#tellPosition();
    // They are still owed if this link dies too.
    for (const seq of missed.changed) events.noteChange(seq);
    const flags = missed.changed
      .chunks(SET_BYTES)
      .map((seqs) => connection.ask([`FETCH ${seqs.toString()} (UID FLAGS)`]));
    await Promise.all([...said, told, ...flags]);
    return true;
  }

  /** A server may keep a selection open after its mailbox has been renamed, and another has taken the name. */
  async #stillNamed({ selection }: Session): Promise<boolean> {
    const result = await orRefusal(this.connection.ask(commands.status(selection.mailbox, ['UIDVALIDITY'])));
    return responsesOf(result, 'mailbox-status')[0]?.uidValidity === selection.uidValidity;
  }

  /** A client that has stored all before this response can resume from it. */
  async #tellPosition(): Promise<void> {
    const session = this.#current;
    if (!session || session.events.position === this.#told) return;
    this.#told = session.events.position;
    await this.connection.say(`* SESSIONID ${session.id} ${this.#told}`);
  }
}
