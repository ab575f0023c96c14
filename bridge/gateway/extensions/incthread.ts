import { type Capabilities, type Thread, UidSet } from '../../../src/lib/imap';
import { bad, nstring, readOptions, takeKeyword } from '../../../src/lib/imap/parse/command';
import type { Connection, Extension, Handling } from '../core/extension';
import { answersTo, matchesOf } from '../provider/searching';
import { formatThreads, membersOf, rootIdOf, threadByRefs } from '../threads/forest';
import { findInThread, type InThread } from '../threads/in-thread';
import { LinkMemory, readLinks } from '../threads/links';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';

/** Headers that one command may read beyond those it asked about. The client's other commands wait meanwhile. */
const HEADERS_AT_ONCE = 5_000;

const followsReferences = (provider: Capabilities): boolean =>
  provider.has('THREAD=REFS') || provider.has('THREAD=REFERENCES');

/** Kundrát's thesis, appendix A.2, over the provider's THREAD or, where it has none, the gateway's own. */
export function incthread(): Extension {
  const memory = new LinkMemory();
  return {
    adds: (provider) =>
      provider.has('INCTHREAD')
        ? []
        : ['ETHREAD', 'INCTHREAD', ...(followsReferences(provider) ? [] : ['THREAD=REFS'])],
    attach(connection) {
      async function thread(command: ClientCommand): Promise<Handling | undefined> {
        const threading = new Threading(connection, memory, await command.hold());
        return threading.isPlain ? undefined : { run: () => threading.answer() };
      }
      return { commands: { THREAD: thread, 'UID THREAD': thread } };
    },
  };
}

/** One THREAD command. */
class Threading {
  readonly #returns: string | undefined;
  readonly #algorithm: string;
  readonly #charset: string;
  readonly #keysStart: number;
  readonly #inThread: InThread[];
  readonly #byProvider: boolean;
  #whole: Promise<Thread[]> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly memory: LinkMemory,
    private readonly command: ClientCommand,
  ) {
    const args = command.args();
    if (command.name === 'UID THREAD' && takeKeyword(args, 'RETURN')) {
      const options = readOptions(args, ['THREAD', 'INCTHREAD']);
      this.#returns = options.length === 1 ? options[0] : bad('Ask for either THREAD or INCTHREAD');
    }
    this.#algorithm = args.keyword();
    this.#charset = args.astring().toUpperCase();
    if (!/^[\w.:+-]+$/.test(this.#charset)) bad('Expected a charset');
    args.atEnd();
    this.#keysStart = args.position;
    this.#inThread = findInThread(args);
    const { provider } = connection;
    this.#byProvider = provider.has(`THREAD=${this.#algorithm}`);
    if (!this.#byProvider && (this.#algorithm !== 'REFS' || followsReferences(provider)))
      bad('Unknown algorithm');
  }

  /** Whether the provider can answer it as it stands. */
  get isPlain(): boolean {
    const keysKnown = this.#inThread.length === 0 || this.connection.provider.has('SEARCH=INTHREAD');
    return this.#byProvider && !this.#returns && keysKnown;
  }

  async answer(): Promise<void> {
    const { connection, command } = this;
    if (!connection.selected) bad('No mailbox is selected');
    const threads =
      command.name === 'THREAD' ? await this.#byNumber() : await this.#threadsOf(await this.#keys());
    const items =
      this.#returns === 'INCTHREAD'
        ? await this.#placed(threads)
        : [`THREAD ${formatThreads(threads)}`.trim()];
    await connection.say(
      [this.#returns ? `* ESEARCH (TAG ${nstring(command.tag)}) UID` : '*', ...items].join(' '),
    );
  }

  async #byNumber(): Promise<Thread[]> {
    // Commands by UID would let an EXPUNGE through, which THREAD may not (RFC 5256 §3).
    if (this.#inThread.length > 0) bad('INTHREAD needs UID THREAD');
    return threadByRefs(await readLinks(this.connection, await this.#search('SEARCH', await this.#keys())));
  }

  /** The client's keys, with the UIDs that each INTHREAD stands for in its place. */
  async #keys(): Promise<Part[]> {
    const parts: Part[] = [];
    let at = this.#keysStart;
    for (const { start, argument, end } of this.#inThread) {
      const matches = await this.#search('UID SEARCH', this.command.parts(argument, end));
      const threads = matches.isEmpty ? [] : (await this.#wholeMailbox()).map(membersOf);
      const uids = UidSet.from(threads.filter((members) => members.some((uid) => matches.has(uid))).flat());
      parts.push(...this.command.parts(at, start), uids.isEmpty ? '(NOT ALL)' : `UID ${uids.toString()}`);
      at = end;
    }
    return [...parts, ...this.command.parts(at)];
  }

  /** Each thread with the root of the one before it in the whole mailbox, and in that order. */
  async #placed(threads: Thread[]): Promise<string[]> {
    if (threads.length === 0) return [];
    const whole = await this.#wholeMailbox();
    const places = new Map(
      whole.flatMap((thread, place) => membersOf(thread).map((uid) => [uid, place] as const)),
    );
    return threads
      .map((thread) => ({ thread, place: places.get(rootIdOf(thread)) ?? whole.length }))
      .sort((a, b) => a.place - b.place)
      .map(
        ({ thread, place }) => `INCTHREAD ${place && rootIdOf(whole[place - 1]!)} ${formatThreads([thread])}`,
      );
  }

  #wholeMailbox(): Promise<Thread[]> {
    return (this.#whole ??= this.#threadsOf(['ALL'], HEADERS_AT_ONCE));
  }

  async #threadsOf(keys: Part[], allowance?: number): Promise<Thread[]> {
    const { connection } = this;
    if (!this.#byProvider) {
      return threadByRefs(
        await this.memory.linksOf(connection, await this.#search('UID SEARCH', keys), allowance),
      );
    }
    const answers = await answersTo(
      connection,
      [`UID THREAD ${this.#algorithm} ${this.#charset} `, ...keys],
      'THREAD',
    );
    return answers.flatMap(({ parsed }) => (parsed.type === 'thread' ? parsed.threads : []));
  }

  /** Some servers refuse CHARSET altogether, so it is named only when it matters. */
  #search(name: string, keys: Part[]): Promise<UidSet> {
    const { provider } = this.connection;
    const matters = !provider.utf8 && keys.some((part) => typeof part !== 'string' || /[^ -~]/.test(part));
    return matchesOf(
      this.connection,
      [`${name} ${matters ? `CHARSET ${this.#charset} ` : ''}`, ...keys],
      provider.rev2,
    );
  }
}
