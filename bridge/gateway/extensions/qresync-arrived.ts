import { UidSet } from '../../../src/lib/imap';
import { takeKeyword } from '../../../src/lib/imap/parse/command';
import type { Connection, Extension, Handling, Selection } from '../core/extension';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';
import type { Response } from '../wire/response';

/** Kundrát's thesis, appendix A.1: new mail is announced by UID, and VANISHED names only what was announced. */
export const qresyncArrived = (): Extension => ({
  adds: (provider) =>
    provider.has('QRESYNC') && !provider.has('QRESYNC-ARRIVED') ? ['QRESYNC-ARRIVED'] : [],
  attach(connection) {
    let arrivals: Arrivals | undefined;
    /** The latest SELECT, if it asked for this. */
    let asking: ClientCommand | undefined;

    async function select(command: ClientCommand): Promise<Handling | undefined> {
      // The next EXISTS may be that of the next mailbox.
      const leaving = arrivals;
      arrivals = undefined;
      await leaving?.tellCount();
      const send = withPlainQresync(command);
      asking = send && command;
      let uidNext: number | undefined;
      if (!send) return undefined;
      return {
        send,
        take({ name, parsed }) {
          if (name === 'OK' && parsed.type === 'status' && parsed.code?.name === 'UIDNEXT')
            uidNext = parsed.code.value;
        },
        completed({ name }) {
          const { selected } = connection;
          if (name === 'OK' && asking === command && selected)
            arrivals = new Arrivals(connection, selected, uidNext);
        },
      };
    }

    /** Whoever polls expects the news before the OK. */
    function poll({ name }: ClientCommand): Handling | undefined {
      return asking && { run: () => connection.ask([name]).then(() => arrivals?.lookUp()) };
    }

    return {
      commands: { SELECT: select, EXAMINE: select, NOOP: poll, CHECK: poll },
      response: (response) => arrivals?.hear(response),
    };
  },
});

/** Undefined unless the command has the parameter. */
function withPlainQresync(command: ClientCommand): Part[] | undefined {
  const args = command.args();
  const start = args.position;
  args.astring();
  if (!command.complete || !args.take('(')) return undefined;
  while (!args.atEnd() && !args.sees(')')) {
    const at = args.position;
    if (takeKeyword(args, 'QRESYNC-ARRIVED')) {
      return [command.name, ...command.parts(start, at), 'QRESYNC', ...command.parts(args.position)];
    }
    args.value();
  }
  return undefined;
}

/** Keeps each EXISTS of one selection from the client until the UIDs are known. */
class Arrivals {
  /** How many messages the client knows of. */
  #told: number;
  #closed = false;
  #due = false;

  /** `unheardOf` lies above the UIDs that the client knows of, and not above any other. */
  constructor(
    private readonly connection: Connection,
    private readonly selection: Selection,
    private unheardOf?: number,
  ) {
    this.#told = selection.exists;
  }

  get #untold(): number {
    return this.#closed || this.connection.selected !== this.selection
      ? 0
      : this.selection.exists - this.#told;
  }

  async hear(response: Response): Promise<boolean> {
    const { name, number = 0 } = response;
    if (name === 'OK' && /^OK \[CLOSED\]/i.test(response.wording)) this.#closed = true;
    if (this.#closed || this.connection.selected !== this.selection) return false;
    if (name === 'EXISTS') return this.#hearCount();
    if (name === 'VANISHED') return this.#hearGone(response);
    if (name === 'EXPUNGE') return number > this.#told || (this.#told--, false);
    if (name === 'FETCH' && number > this.#told) {
      // A command that was already on its way has come upon the new mail.
      const uid = response.parsed.type === 'fetch' && number === this.#told + 1 && response.parsed.uid;
      await (uid ? this.#announce([uid]) : this.tellCount());
    }
    return false;
  }

  /** By number, so that nothing is expunged meanwhile. */
  async lookUp(): Promise<void> {
    while (this.#untold > 0) {
      const [first, last] = [this.#told + 1, this.selection.exists];
      const uids: number[] = [];
      const take = ({ name, number = 0, parsed }: Response): boolean => {
        if (name !== 'FETCH' || parsed.type !== 'fetch' || number < first || number > last) return false;
        if (parsed.uid) uids[number - first] = parsed.uid;
        return true;
      };
      await this.connection.ask([`FETCH ${first}:${last} (UID)`], { take }).catch(() => {});
      const whole = this.#told + 1 === first && uids.filter(Boolean).length === last - first + 1;
      await (whole ? this.#announce(uids) : this.tellCount());
    }
  }

  /** The last resort, when the client must hear of a message whose UID is not known. It keeps the numbers right. */
  async tellCount(): Promise<void> {
    if (this.#untold <= 0) return;
    this.#told = this.selection.exists;
    this.unheardOf = undefined;
    await this.connection.say(`* ${this.#told} EXISTS`);
  }

  #announce(uids: number[]): Promise<void> {
    const set = UidSet.from(uids);
    this.#told += uids.length;
    this.unheardOf = set.max! + 1;
    return this.connection.say(`* ARRIVED ${set.toString()}`);
  }

  #hearCount(): boolean {
    if (this.#due || this.#untold <= 0) return this.#untold >= 0;
    this.#due = true;
    const lookUp = (): Promise<void> => ((this.#due = false), this.lookUp());
    this.connection.interject(lookUp).catch(() => {});
    return true;
  }

  /** Mail that came and went unannounced is not mentioned at all. */
  async #hearGone(response: Response): Promise<boolean> {
    const { parsed } = await response.hold();
    if (parsed.type !== 'vanished' || parsed.earlier) return false;
    const before = this.selection.exists + parsed.uids.size;
    if (before > this.#told && this.unheardOf !== undefined) {
      const known = parsed.uids.intersect(UidSet.range(1, this.unheardOf - 1));
      this.#told -= known.size;
      if (!known.isEmpty) await this.connection.say(`* VANISHED ${known.toString()}`);
      return true;
    }
    const untold = before > this.#told;
    this.#told = this.selection.exists;
    if (untold) await this.connection.say(`* ${before} EXISTS`);
    return false;
  }
}
