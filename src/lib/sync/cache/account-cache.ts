import type { UidSet } from '../../imap';
import { ProblemError, type Problem } from '../../store/problem';
import type {
  AccountId,
  FolderId,
  FolderRecord,
  MessageRecord,
  NoticeRecord,
  ServerRecord,
} from '../../store/records';
import { put, remove, removeAll, type Change, type Store } from '../../store/store';
import { Turns } from '../../store/turns';
import { MailboxIndex } from './mailbox-index';

export const INBOX: FolderId = 1;

export type NewFolder = Pick<FolderRecord, 'path' | 'wireName' | 'delimiter'> & Partial<FolderRecord>;

/**
 * What the device holds of one account. Changes are made in memory and gathered, and `save` writes all of them in
 * one transaction, so the store only ever holds a state that the engine was in between two of its steps.
 */
export class AccountCache {
  readonly account: AccountId;
  /** Hears which content was left without a message. */
  onContentUnused: (contentIds: string[]) => void = () => {};
  onRowsStored: (folder: FolderId) => void = () => {};
  onSelected: (folder: FolderId) => void = () => {};
  onFlagged: (folder: FolderId, uid: number | undefined) => void = () => {};

  readonly #store: Store;
  #server: ServerRecord;
  readonly #folders: Map<FolderId, FolderRecord>;
  readonly #indexes = new Map<FolderId, MailboxIndex | undefined>();
  readonly #changedFolders = new Set<FolderId>();
  readonly #changedIndexes = new Set<FolderId>();
  /** The content that moved messages have brought along, by the id that their new rows would get. */
  readonly #broughtAlong = new Map<string, string>();
  #staged: Change[] = [];
  #expunged: [AccountId, FolderId, number][] = [];
  /** Folders of which no message will be seen again under its old id. */
  #emptied: FolderId[] = [];
  #durable = false;
  #closed = false;
  #nextSave: Promise<void> | undefined;
  #lastSave: Promise<unknown> = Promise.resolve();
  readonly #notices = new Turns();

  private constructor(
    store: Store,
    account: AccountId,
    server: ServerRecord | undefined,
    folders: FolderRecord[],
  ) {
    this.#store = store;
    this.account = account;
    this.#server = server ?? { dropped: [], garblesFlights: false, listed: false, lastFolderId: 0 };
    this.#folders = new Map(folders.map((folder) => [folder.id, folder]));
    if (!server) this.addFolder({ path: 'INBOX', wireName: 'INBOX', delimiter: null });
  }

  static async load(store: Store, account: AccountId): Promise<AccountCache> {
    const [server, folders] = await Promise.all([
      store.get('servers', [account]),
      store.list('folders', [account]),
    ]);
    return new AccountCache(store, account, server, folders);
  }

  get server(): Readonly<ServerRecord> {
    return this.#server;
  }

  learn(facts: Partial<ServerRecord>): void {
    if (changesNothing(this.#server, facts)) return;
    this.#server = { ...this.#server, ...facts };
    this.stage(put('servers', [this.account], this.#server));
  }

  folders(): FolderRecord[] {
    return [...this.#folders.values()];
  }

  folder(id: FolderId): Readonly<FolderRecord> | undefined {
    return this.#folders.get(id);
  }

  addFolder(folder: NewFolder): FolderRecord {
    const id = this.#server.lastFolderId + 1;
    this.learn({ lastFolderId: id });
    const record = {
      selectable: true,
      allowsChildren: true,
      subscribed: true,
      total: 0,
      unread: 0,
      ...folder,
      id,
    };
    this.#folders.set(id, record);
    this.#changedFolders.add(id);
    return record;
  }

  updateFolder(id: FolderId, changes: Partial<FolderRecord>): void {
    const folder = this.#folders.get(id);
    if (!folder || changesNothing(folder, changes)) return;
    this.#folders.set(id, { ...folder, ...changes });
    this.#changedFolders.add(id);
  }

  addToCount(id: FolderId, count: 'total' | 'unread', difference: number): void {
    if (difference)
      this.updateFolder(id, { [count]: Math.max(0, (this.folder(id)?.[count] ?? 0) + difference) });
  }

  removeFolder(id: FolderId): void {
    this.#folders.delete(id);
    this.#changedFolders.add(id);
    this.replaceIndex(id, undefined);
  }

  /** Undefined until the folder has been opened once. */
  async index(id: FolderId): Promise<MailboxIndex | undefined> {
    if (!this.#indexes.has(id)) {
      const [record, blocks] = await Promise.all([
        this.#store.get('indexes', [this.account, id]),
        this.#store.list('blocks', [this.account, id]),
      ]);
      if (!this.#indexes.has(id)) this.#indexes.set(id, record && MailboxIndex.restore(record, blocks));
    }
    return this.#indexes.get(id);
  }

  /** For steps that must not be interrupted, once `index` has been awaited. */
  loadedIndex(id: FolderId): MailboxIndex | undefined {
    return this.#indexes.get(id);
  }

  /** The loaded index, or for a folder never opened under this UIDVALIDITY, one that only counts its messages. */
  sketchIndex(id: FolderId, uidValidity: number): MailboxIndex {
    const loaded = this.#indexes.get(id);
    if (loaded?.uidValidity === uidValidity) return loaded;
    const index = new MailboxIndex(uidValidity);
    const { total = 0, nextUid } = this.folder(id) ?? {};
    index.resizeGap(0, total);
    if (nextUid?.uidValidity === uidValidity) index.uidNext = nextUid.uid;
    this.replaceIndex(id, index);
    return index;
  }

  indexChanged(id: FolderId): void {
    this.#changedIndexes.add(id);
  }

  /** Forgets every message of the folder. */
  replaceIndex(id: FolderId, index: MailboxIndex | undefined): void {
    const before = this.#indexes.get(id);
    if (!index || (before && before.salt !== index.salt)) this.#emptied.push(id);
    this.#indexes.set(id, index);
    for (const table of ['indexes', 'blocks', 'messages', 'threads'] as const)
      this.stage(removeAll(table, [this.account, id]));
    this.indexChanged(id);
  }

  async messages(wanted: { folder: FolderId; uid: number }[]): Promise<(MessageRecord | undefined)[]> {
    // Rows that have just been heard may not have been written yet.
    await this.save().catch(() => {});
    return this.#store.getMany(
      'messages',
      wanted.map(({ folder, uid }) => [this.account, folder, uid]),
    );
  }

  putMessage(id: FolderId, uid: number, record: MessageRecord): void {
    this.stage(put('messages', [this.account, id, uid], record));
  }

  /** The id under which a message's content is kept, where the server gives none. */
  contentIdAt(index: MailboxIndex, uid: number): string {
    const own = ownContentId(index, uid);
    return this.#broughtAlong.get(own) ?? own;
  }

  /** A moved message whose row comes from the server keeps its content, whether that row has come yet or not. */
  bringContent(id: FolderId, index: MailboxIndex, uid: number, record: MessageRecord): void {
    if (!isOwnContentId(record.contentId)) return;
    this.#broughtAlong.set(ownContentId(index, uid), record.contentId);
    if (index.slotOf(uid) !== undefined) this.putMessage(id, uid, record);
  }

  /** `moving` are those whose content lives on in another folder. */
  removeMessages(id: FolderId, uids: UidSet, moving: UidSet): void {
    const index = this.#indexes.get(id);
    if (!index) return;
    for (const slot of index.slotsIn(uids)) {
      const key: [AccountId, FolderId, number] = [this.account, id, index.uidAt(slot)];
      this.stage(remove('messages', key));
      if (!moving.has(key[2])) this.#expunged.push(key);
    }
    index.remove(uids);
    this.indexChanged(id);
  }

  /**
   * The same problem twice is one notice. They take turns, so that each sees those before it. What `rollBack` changes is
   * stored with the notice, so that no kill can come between the two.
   */
  notify(problem: Problem, undone?: NoticeRecord['undone'], rollBack?: () => void): Promise<void> {
    return this.#notices.take(async () => {
      const notice: NoticeRecord = { id: crypto.randomUUID(), account: this.account, problem, undone };
      const shown = await this.#store.list('notices', [this.account]);
      rollBack?.();
      if (!shown.some((other) => changesNothing(other, { problem, undone })))
        this.stage(put('notices', [this.account, notice.id], notice));
      await this.save();
    });
  }

  stage(change: Change): void {
    this.#staged.push(change);
  }

  /** Calls that come while a save is waiting for its turn share it. */
  save({ durable = false } = {}): Promise<void> {
    this.#durable ||= durable;
    if (!this.#nextSave) {
      this.#nextSave = this.#lastSave.then(() => this.#write());
      this.#lastSave = this.#nextSave.catch(() => {});
    }
    return this.#nextSave;
  }

  /** Nothing more is stored, so that work which is still ending cannot bring back a removed account. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#lastSave;
  }

  async #write(): Promise<void> {
    if (this.#closed) throw new ProblemError('no-such-account');
    const [changes, expunged, durable] = [this.#takeChanges(), this.#expunged.splice(0), this.#durable];
    const emptied = this.#emptied.splice(0);
    this.#nextSave = undefined;
    this.#durable = false;
    if (!changes.length) return;
    try {
      let unused = expunged.length ? await this.#store.getMany('messages', expunged) : [];
      for (const id of emptied)
        unused = unused.concat(await this.#store.list('messages', [this.account, id]));
      await this.#store.commit(changes, { durable });
      const contentIds = unused.flatMap((record) =>
        record && isOwnContentId(record.contentId) ? record.contentId : [],
      );
      if (contentIds.length) this.onContentUnused(contentIds);
      const rows = changes.filter(({ kind, table }) => kind === 'put' && table === 'messages');
      for (const folder of new Set(rows.map(({ key }) => Number(key[1])))) this.onRowsStored(folder);
    } catch (error) {
      // Later changes build on these, so they may only ever be stored together with them.
      this.#staged = changes.concat(this.#staged);
      throw error;
    }
  }

  #takeChanges(): Change[] {
    for (const id of this.#changedFolders) {
      const folder = this.#folders.get(id);
      this.stage(folder ? put('folders', [this.account, id], folder) : remove('folders', [this.account, id]));
    }
    for (const id of this.#changedIndexes) {
      const changed = this.#indexes.get(id)?.takeChanges();
      if (!changed) continue;
      this.stage(put('indexes', [this.account, id], changed.record));
      for (const [number, block] of changed.blocks) {
        const key: [AccountId, FolderId, number] = [this.account, id, number];
        this.stage(block.uids.length ? put('blocks', key, block) : remove('blocks', key));
      }
    }
    this.#changedFolders.clear();
    this.#changedIndexes.clear();
    return this.#staged.splice(0);
  }
}

function ownContentId(index: MailboxIndex, uid: number): string {
  return `uid:${index.salt}:${uid}`;
}

export function withOwnContent(record: MessageRecord, index: MailboxIndex, uid: number): MessageRecord {
  return isOwnContentId(record.contentId) ? { ...record, contentId: ownContentId(index, uid) } : record;
}

/** Content under a server's id may still belong to a message in a folder that we have not looked at. */
function isOwnContentId(contentId: string): boolean {
  return contentId.startsWith('uid:');
}

function changesNothing<T extends object>(record: T, changes: Partial<T>): boolean {
  return Object.entries(changes).every(
    ([key, value]) => JSON.stringify(record[key as keyof T]) === JSON.stringify(value),
  );
}
