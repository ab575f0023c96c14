import type { AccountId, FolderId } from '../../store/records';
import { segmentOf, type SegmentRecord } from '../../store/search-records';
import { put, remove, type Change, type Store } from '../../store/store';
import type { Letters } from '../../sync/content/letters';
import type { KnownFolder, MailLink } from '../../sync/link';
import { documentOf, heldText, PREVIEW_ONLY, textBytes } from './documents';
import { buildSegment, documentsOf, type Document } from './segment';

export interface IndexSurroundings {
  account: AccountId;
  store: Store;
  link: MailLink;
  letters: Letters;
  /** The account has been removed, or the engine has stopped. */
  ended: AbortSignal;
  changed(): void;
}

/** How many texts are read from the store at once. */
const READ_AHEAD = 32;

/** The full-text index of one account's cache. It is brought up to date only while someone searches. */
export class DeviceIndex {
  /** Rises whenever a search could find something else. */
  revision = 0;

  readonly #around: IndexSurroundings;
  readonly #segments = new Map<FolderId, Map<number, SegmentRecord>>();
  /** `SearchEntry.held`, by content id. */
  readonly #held = new Map<string, number>();
  #changedContent: Set<string> | 'all' = 'all';
  #known: Promise<KnownFolder[]> | undefined;
  #behind = true;
  #catchingUp: Promise<void> | undefined;

  private constructor(around: IndexSurroundings) {
    this.#around = around;
    around.store.onChange((_, changes) => this.#hear(changes));
    // Searches hear of this before it is stored, and must not then go on with the old flags.
    around.link.on('flagged', () => this.#outdate());
  }

  static async load(around: IndexSurroundings): Promise<DeviceIndex> {
    const index = new DeviceIndex(around);
    const { store, account } = around;
    const keys = await store.keys('segments', [account]);
    const segments = await store.getMany('segments', keys);
    keys.forEach(([, folder, number], i) => segments[i] && index.#of(folder).set(number, segments[i]));
    return index;
  }

  /** The messages of every folder that has been opened, with their flags as they will be. */
  known(): Promise<KnownFolder[]> {
    const { link } = this.#around;
    return (this.#known ??= Promise.all(link.folders().map(({ id }) => link.known(id))).then((folders) =>
      folders.filter((folder) => folder !== undefined),
    ));
  }

  segment({ folder, salt }: KnownFolder, number: number): SegmentRecord | undefined {
    const segment = this.#segments.get(folder)?.get(number);
    return segment?.salt === salt ? segment : undefined;
  }

  segments(): SegmentRecord[] {
    return [...this.#segments.values()].flatMap((folder) => [...folder.values()]);
  }

  /** Indexes what has changed, the newest mail first. Searches meanwhile use what is there. */
  catchUp(): Promise<void> {
    const work = async (): Promise<void> => {
      while (this.#behind) {
        this.#behind = false;
        await this.#learnHeld();
        const folders = await this.known();
        for (const id of this.#segments.keys()) {
          if (!folders.some(({ folder }) => folder === id)) this.#segments.delete(id);
        }
        for (const folder of folders) await this.#update(folder);
      }
    };
    return (this.#catchingUp ??= work()
      .catch((error: unknown) => {
        [this.#behind, this.#changedContent] = [true, 'all'];
        throw error;
      })
      .finally(() => (this.#catchingUp = undefined)));
  }

  #outdate(): void {
    this.#known = undefined;
    this.revision++;
  }

  #hear(changes: readonly Change[]): void {
    for (const { table, key } of changes) {
      if (key[0] !== this.#around.account) continue;
      if (table === 'indexes' || table === 'journal' || table === 'folders') this.#outdate();
      const isContent = table === 'contents' || table === 'previews';
      if (isContent && this.#changedContent !== 'all') this.#changedContent.add(String(key[1]));
      this.#behind ||= isContent || table === 'messages';
    }
  }

  async #learnHeld(): Promise<void> {
    const { store, account } = this.#around;
    const changed = this.#changedContent;
    this.#changedContent = new Set();
    const keys =
      changed === 'all' ? undefined : Array.from(changed, (id): [AccountId, string] => [account, id]);
    const [contents, previewed] = await Promise.all([
      keys ? store.getMany('contents', keys) : store.list('contents', [account]),
      keys
        ? store.getMany('previews', keys).then((found) => keys.filter((_, i) => found[i] !== undefined))
        : store.keys('previews', [account]),
    ]);
    for (const [, id] of keys ?? []) this.#held.delete(id);
    for (const [, id] of previewed) this.#held.set(id, PREVIEW_ONLY);
    for (const content of contents) {
      if (content && textBytes(content) > 0) this.#held.set(content.contentId, textBytes(content));
    }
  }

  async #update(known: KnownFolder): Promise<void> {
    const wanted = new Map([...this.#of(known.folder).keys()].map((number) => [number, [] as number[]]));
    for (const { uid } of known.messages) {
      if (!wanted.has(segmentOf(uid))) wanted.set(segmentOf(uid), []);
      wanted.get(segmentOf(uid))!.push(uid);
    }
    for (const [number, uids] of [...wanted].sort(([a], [b]) => b - a)) {
      const entries = this.segment(known, number)?.entries;
      const current = entries?.every((entry, i) => entry.uid === uids[i] && this.#isCurrent(entry));
      if (!current || entries?.length !== uids.length) await this.#rebuild(known, number, uids);
    }
  }

  async #rebuild(known: KnownFolder, number: number, uids: number[]): Promise<void> {
    const { store, account, ended } = this.#around;
    const before = this.segment(known, number);
    const kept = (before ? documentsOf(before) : []).filter(({ entry }) => this.#isCurrent(entry));
    const byUid = new Map(kept.map((document) => [document.entry.uid, document]));
    const lacking = uids.filter((uid) => !byUid.has(uid));
    while (lacking.length > 0 && !ended.aborted) {
      const read = await this.#read(known, lacking.splice(0, READ_AHEAD));
      for (const document of read) byUid.set(document.entry.uid, document);
    }
    if (ended.aborted) return;

    const documents = uids.flatMap((uid) => byUid.get(uid) ?? []);
    const segment = documents.length > 0 ? buildSegment(known.salt, documents) : undefined;
    if (segment) this.#of(known.folder).set(number, segment);
    else this.#of(known.folder).delete(number);
    this.revision++;
    this.#around.changed();
    const key: [AccountId, FolderId, number] = [account, known.folder, number];
    // On a full disk the index serves from memory, and is made again next time.
    await store.commit([segment ? put('segments', key, segment) : remove('segments', key)]).catch(() => {});
  }

  async #read({ folder, uidValidity }: KnownFolder, uids: number[]): Promise<Document[]> {
    const { store, account, link, letters } = this.#around;
    const messages = await link.cached(uids.map((uid) => ({ account, folder, uidValidity, uid })));
    const previews = await store.getMany(
      'previews',
      messages.map(({ record }) => [account, record.contentId]),
    );
    return Promise.all(
      messages.map(async (message, i) => {
        const held = this.#held.get(message.record.contentId) ?? 0;
        // One message that cannot be read must not keep the others out of the index.
        const text = held > 0 ? await heldText(letters, message).catch(() => '') : '';
        return documentOf(message, held, text || (previews[i] ?? ''));
      }),
    );
  }

  #isCurrent({ contentId, held }: Document['entry']): boolean {
    return held === (this.#held.get(contentId) ?? 0);
  }

  #of(folder: FolderId): Map<number, SegmentRecord> {
    if (!this.#segments.has(folder)) this.#segments.set(folder, new Map());
    return this.#segments.get(folder)!;
  }
}
