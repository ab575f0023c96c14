import {
  codeOf,
  commands,
  ConnectionLost,
  UidSet,
  type CommandResult,
  type StreamedLiteral,
} from '../../imap';
import { ProblemError } from '../../store/problem';
import type { Attempt, FolderRecord, Operation } from '../../store/records';
import type { AccountSync } from '../../sync/account-sync';
import { acrossAccounts, findCopies, fingerprintsOf, type Traits } from '../../sync/actions/fingerprints';
import type { Messages } from '../../sync/actions/history';
import type { Handover } from '../../sync/actions/journal';
import { DELETED, hasFlag } from '../../sync/cache/flags';
import { keepsFlag } from '../../sync/folders/allowances';
import { countFolders } from '../../sync/folders/counts';
import { explain, isProblem } from '../../sync/session/problems';
import type { ServerConnection } from '../../sync/session/server-connection';
import { LARGE_BYTES, LATE_ARRIVAL } from '../server-mail';
import { bytesOf, Originals, parcelsOf, uidsOf, type Original } from './originals';

/** After this much, other work gets its turn on the target's second connection. */
const STINT = { messages: 200, bytes: 20_000_000 };
const TASK = { kind: 'transfer', priority: 'background' } as const;
/** \Recent is the server's own (RFC 3501 §2.3.2). */
const LEFT_BEHIND = ['\\Recent', DELETED];

type OnTarget = <T>(work: (server: ServerConnection) => Promise<T>) => Promise<T>;

/**
 * Takes the messages of one journal entry to another account. An attempt is stored before any copy can take effect, and
 * an original's removal is journalled only when its copy is confirmed, in the write that takes it out of the entry.
 */
export class Carrier {
  readonly #originals: Originals;
  #existing = UidSet.empty;
  /** Confirmed by a server that does not name the copies (RFC 4315 §3). An undo needs their UIDs. */
  #unnamed: Attempt | undefined;

  constructor(
    private readonly entry: Handover,
    private readonly source: AccountSync,
    private readonly target: AccountSync,
    private readonly now: () => number,
  ) {
    this.#originals = new Originals(source, entry);
  }

  /** Does some of the work, and gives the time from which it can go on. */
  async advance(): Promise<number> {
    const { entry, target } = this;
    if (entry.attempt) return this.#settle(entry.attempt);
    const messages = await this.#nextMessages();
    if (messages.length === 0) return 0;

    // Some servers refuse a message over a keyword, and only selecting the folder tells which it keeps.
    if (!this.#folder.permanentFlags) await target.refresh(this.#folder.id);
    await (bytesOf(messages) > LARGE_BYTES
      ? target.connector.onSecondConnection((server) => this.#sendAll(messages, (work) => work(server)))
      : this.#sendAll(messages, async (work) => (await target.connector.session()).run(TASK, work)));
    await target.refresh(this.#folder.id);
    if (this.#unnamed) await this.#findCopies(this.#unnamed);
    this.#unnamed = undefined;
    return 0;
  }

  get #folder(): FolderRecord {
    const folder = this.target.folders().find(({ id }) => id === this.entry.operation.target.folder);
    if (!folder) throw new ProblemError('folder-gone');
    return folder;
  }

  async #nextMessages(): Promise<Traits[]> {
    const { uids, span } = this.entry;
    if (uids.intersect(this.#existing).isEmpty) this.#existing = await this.#originals.existing(uids);
    const [next] = uids.intersect(this.#existing).chunks(Infinity, STINT.messages);
    const messages = next ? await this.#originals.describe(next) : [];
    const missing = next?.subtract(uidsOf(messages)) ?? uids;
    await leave(
      this.source,
      this.entry,
      missing,
      span && !next ? undefined : new ProblemError('message-gone'),
    );
    return messages;
  }

  /** Finds out what became of an attempt that was never answered. A copy that is missing may still be on its way. */
  async #settle(attempt: Attempt): Promise<number> {
    const { entry } = this;
    const { journal, history, cache } = this.source.mail;
    const [lookedAt, leftAt] = [this.now(), attempt.leftAt ?? 0];
    const fingerprints = attempt.fingerprints.filter(([uid]) => entry.uids.has(uid));
    this.#confirm(await this.#findCopies({ ...attempt, fingerprints }));
    const missing = entry.uids.intersect(UidSet.parse(attempt.uids));
    const waits = !missing.isEmpty && Math.abs(lookedAt - leftAt) < LATE_ARRIVAL;
    if (!waits) journal.update(entry, { attempt: undefined });
    if (!waits && history.wasUndone(entry.actionId)) journal.remove([entry]);
    await cache.save();
    return waits ? leftAt + LATE_ARRIVAL : 0;
  }

  async #sendAll(messages: Traits[], onTarget: OnTarget): Promise<void> {
    let sent = 0;
    for (const parcel of parcelsOf(messages)) {
      if (sent > STINT.bytes || this.entry.uids.isEmpty) return;
      sent += bytesOf(parcel);
      await this.#send(parcel, onTarget).catch((error: unknown) => {
        if (this.entry.attempt || !isOfOneMessage(error)) throw error;
        return leave(this.source, this.entry, uidsOf(parcel), explain(error));
      });
    }
  }

  async #send(parcel: Traits[], onTarget: OnTarget): Promise<void> {
    const { entry } = this;
    const { journal, cache } = this.source.mail;
    const [originals, [status]] = await Promise.all([
      this.#originals.open(parcel),
      onTarget((server) => countFolders(server, [this.#folder])),
    ]);
    const attempt: Attempt = {
      uids: uidsOf(parcel).toString(),
      fingerprints: fingerprintsOf(parcel, acrossAccounts),
      from: { uidValidity: status?.uidValidity ?? 0, uid: status?.uidNext || 1 },
    };
    const announce = (): Promise<void> => {
      this.#stopIfUndone();
      journal.update(entry, { attempt: { ...attempt, leftAt: this.now() } });
      return cache.save({ durable: true });
    };

    const answers = await onTarget(async (server) => {
      if (bytesOf(parcel) <= LARGE_BYTES) await announce();
      return Promise.allSettled(originals.map((original) => this.#append(server, original, announce)));
    });
    for (const [i, answer] of answers.entries())
      if (answer.status === 'fulfilled') this.#arrived(originals[i]!, answer.value, attempt);

    const errors = answers.flatMap((answer): unknown[] =>
      answer.status === 'rejected' ? [answer.reason] : [],
    );
    const unanswered = errors.find((error) => error instanceof ConnectionLost);
    if (!unanswered) journal.update(entry, { attempt: undefined });
    await cache.save();
    if (errors.length > 0) throw unanswered ?? errors.find((error) => !isOfOneMessage(error)) ?? errors[0];
  }

  async #append(
    { imap }: ServerConnection,
    { content, flags, receivedAt }: Original,
    announce: () => Promise<void>,
  ): Promise<CommandResult> {
    const folder = this.#folder;
    const facts = {
      flags: flags.filter((flag) => !hasFlag(LEFT_BEHIND, flag) && keepsFlag(folder, flag)),
      date: receivedAt ? new Date(receivedAt) : undefined,
    };
    if (!content) throw new ProblemError('message-gone');
    if (content instanceof Uint8Array)
      return imap.send(commands.append(folder.wireName, { ...facts, content }));
    const pieces = this.#announcing(content, announce);
    return imap.send(commands.appendStream(folder.wireName, facts, { size: content.size, pieces }));
  }

  /** Until its last piece leaves, a cut cannot have made a copy, so there is nothing to look for afterwards. */
  async *#announcing(
    { size, pieces }: StreamedLiteral,
    announce: () => Promise<void>,
  ): AsyncGenerator<Uint8Array> {
    let left = size;
    for await (const piece of pieces) {
      this.#stopIfUndone();
      left -= piece.length;
      if (left <= 0) await announce();
      yield piece;
    }
  }

  #stopIfUndone(): void {
    if (this.entry.uids.isEmpty) throw new ProblemError('cancelled');
  }

  #arrived(original: Traits, answer: CommandResult, { from }: Attempt): void {
    this.#confirm(UidSet.of(original.uid));
    const named = codeOf(answer, 'APPENDUID');
    if (named) return this.#allowUndo({ uidValidity: named.uidValidity, uids: named.uids.toSet() });
    const fingerprints = [
      ...(this.#unnamed?.fingerprints ?? []),
      ...fingerprintsOf([original], acrossAccounts),
    ];
    const uids = UidSet.from(fingerprints.map(([uid]) => uid)).toString();
    this.#unnamed = { from, ...this.#unnamed, fingerprints, uids };
  }

  /** Gives the originals of those that are there. */
  async #findCopies(attempt: Attempt): Promise<UidSet> {
    const session = await this.target.connector.session();
    const copies = await session.inFolder({ folder: this.#folder.id }, TASK, async (server, mailbox) => {
      // A search sees only what this connection has been told of.
      await server.imap.send(commands.noop());
      return findCopies(server, mailbox, attempt, acrossAccounts);
    });
    this.#allowUndo({ uidValidity: copies.uidValidity, uids: UidSet.from(copies.uids.values()) });
    return UidSet.from(copies.uids.keys());
  }

  #confirm(originals: UidSet): void {
    const { entry } = this;
    const { journal } = this.source.mail;
    const { folder, uidValidity, actionId, operation } = entry;
    const uids = originals.intersect(entry.uids);
    for (const done of operation.keep ? [entry] : journal.entriesIn(entry)) {
      if (!done.uids.intersect(uids).isEmpty) journal.update(done, { uids: done.uids.subtract(uids) });
    }
    // Under an id of its own, since an undo that took it back would leave the message in both accounts.
    const removal = { actionId: `after ${actionId}`, operation: { kind: 'destroy' }, span: false } as const;
    if (!operation.keep) journal.add({ ...removal, folder, uidValidity, uids });
    this.source.stir();
  }

  #allowUndo(copies: Omit<Messages, 'folder'>): void {
    const { actionId, folder, operation } = this.entry;
    const home = { account: this.source.mail.cache.account, folder };
    const opposite: Operation = operation.keep ? { kind: 'destroy' } : { ...operation, target: home };
    this.target.mail.history.reversibleBy(actionId, { ...copies, folder: operation.target.folder }, opposite);
    this.target.stir();
  }
}

/** These messages stay where they are, and a notice says why. */
export async function leave(
  { mail }: AccountSync,
  entry: Handover,
  uids: UidSet,
  cause?: ProblemError,
): Promise<void> {
  if (uids.intersect(entry.uids).isEmpty) return;
  const strike = (): void => mail.journal.update(entry, { uids: entry.uids.subtract(uids) });
  if (cause) return mail.cache.notify(cause.problem, 'hand-over', strike);
  strike();
  await mail.cache.save();
}

/** The next message may fare better. */
function isOfOneMessage(error: unknown): boolean {
  return isProblem(explain(error), 'refused', 'message-gone', 'server-limit', 'unexpected');
}
