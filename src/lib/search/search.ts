import { ProblemError, problemOf, type Problem } from '../store/problem';
import type { FolderId, MessageRef } from '../store/records';
import { segmentOf, type SegmentRecord } from '../store/search-records';
import type { KnownFolder } from '../sync/link';
import type { DeviceIndex } from './device/device-index';
import { bearsOut, matcherFor, type Matcher } from './device/matching';
import { corrections } from './device/typos';
import { soughtTerms, type Clauses } from './language/query';
import { COMPARE, type Ranked } from './order';
import { needsEveryMatch } from './server/ask';
import { beyondAscii } from './server/criteria';
import { ServerSearch, type ServerSurroundings } from './server/server-search';
import { Steady } from './steady';
import type { ResultPage, SearchRequest, ServerProgress } from './views';

export interface Hit extends Ranked {
  source: KnownFolder;
  /** Where it will be once waiting actions are done. */
  folder: FolderId;
}

export interface SearchSurroundings extends ServerSurroundings {
  now(): number;
  changed(): void;
}

/** Screenfuls fetched for one stretch of the list. The device may sift out all of them, and must not go on for ever. */
const MAX_FETCHES = 12;

const NOT_ASKED: ServerProgress = {
  busy: false,
  searched: 0,
  folders: 0,
  matches: 0,
  remaining: 0,
  withheld: 0,
  sorts: true,
  ranks: false,
  rough: false,
  skipsText: false,
  refused: [],
};

/** One query's results: the cached messages that the device or the server says match, as one list. */
export class Search {
  corrections: ResultPage['corrections'] = [];
  indexing = true;

  /** Why the device's own index is incomplete. */
  #problem: Problem | undefined;
  #clauses: Clauses;
  #server: ServerSearch | undefined;
  #dropped = new AbortController();
  /** A row that has been seen stays, though reading it makes it match `is:unread` no more. By content id. */
  readonly #shown = new Map<string, Hit>();
  readonly #steady: Steady<Hit>;
  #latest: { revision: number; hits: Hit[] } | undefined;
  #wanted = 0;
  #fetchesLeft = MAX_FETCHES;

  constructor(
    readonly request: SearchRequest,
    private readonly index: DeviceIndex,
    private readonly around: SearchSurroundings,
  ) {
    this.#steady = new Steady(() => around.now());
    this.#clauses = request.clauses;
    void index
      .catchUp()
      .then(
        () => this.#correct(),
        (error: unknown) => (this.#problem = problemOf(error)),
      )
      .then(() => {
        this.indexing = false;
        if (this.corrections.length > 0) this.#changed();
        else around.changed();
      });
  }

  get progress(): ServerProgress {
    return this.#server?.progress ?? NOT_ASKED;
  }

  get disordered(): boolean {
    return this.#steady.disordered;
  }

  /** More of the server's matches are on their way. */
  get expecting(): boolean {
    return this.#server?.paging ?? false;
  }

  /** What to look for in a message's text. */
  get phrases(): string[] {
    return soughtTerms(this.#clauses).flatMap(({ field, text }) => (field === 'any' ? text : []));
  }

  async askServer({ saved }: SearchRequest): Promise<void> {
    const known = await this.index.known();
    const { around, request } = this;
    if (this.#dropped.signal.aborted) return;
    this.#server ??= new ServerSearch(around, request, this.#horizons(known), this.#dropped.signal, () =>
      this.#changed(),
    );
    if (saved && !this.#server.paging) this.#server.keeperOf(around.link.openFolder)?.watch();
  }

  /** Another client has changed the flags of this message, or of some. One that matches no more then leaves the list. */
  flagged(folder: FolderId, uid: number | undefined): void {
    for (const [id, { source, entry }] of this.#shown)
      if (source.folder === folder && entry.uid === uid) this.#shown.delete(id);
    this.#server?.keeperOf(folder)?.doubt(uid);
  }

  reselected(folder: FolderId): void {
    if (folder === this.around.link.openFolder && !this.#server?.paging)
      this.#server?.keeperOf(folder)?.reselected();
  }

  putInOrder(): void {
    this.#steady.release();
    this.around.changed();
  }

  /** Has the server asked again, if it failed. */
  retry(): void {
    if (!this.progress.problem) return;
    this.#dropped.abort();
    [this.#dropped, this.#server, this.#fetchesLeft] = [new AbortController(), undefined, MAX_FETCHES];
    this.#changed();
  }

  fetchMore(): void {
    this.#fetchesLeft = MAX_FETCHES;
    this.#server?.advance();
    this.around.changed();
  }

  drop(): void {
    this.#dropped.abort();
  }

  /** `page` is what a page was given, and `seen` the list down to the bottom of its screen. */
  markShown(page: Hit[], seen: Hit[]): void {
    for (const hit of page) this.#shown.set(hit.entry.contentId, hit);
    this.#steady.note(seen, this.expecting);
  }

  /** New mail goes first, though it moves the rows on screen. */
  leads({ source, entry }: Hit): boolean {
    return this.request.order === 'newest' && !!this.#server?.hasArrivedSince(source.folder, entry.uid);
  }

  /** The words have been found as they were typed, so they were no typos. */
  takeAsTyped(): void {
    if (this.corrections.length === 0) return;
    [this.corrections, this.#clauses, this.#latest] = [[], this.request.clauses, undefined];
    this.#shown.clear();
  }

  /** The list so far. The server is asked for whatever it lacks of its first `wanted` rows. */
  async hits(wanted = 0): Promise<Hit[]> {
    // The first pass reports its own failure, and a later one leaves the index as good as it was.
    this.index.catchUp().catch(() => {});
    if (wanted > this.#wanted) [this.#wanted, this.#fetchesLeft] = [wanted, MAX_FETCHES];
    const { revision } = this.index;
    const known = await this.index.known();
    // A row that was listed by flags which have changed meanwhile would stay for good.
    if (revision !== this.index.revision) return this.hits(wanted);
    if (this.#problem) throw new ProblemError(this.#problem.code, this.#problem.detail);
    if (this.#latest?.revision !== revision) this.#latest = { revision, hits: this.#evaluate(known) };

    const { order } = this.request;
    const server = this.#server;
    // By date, the device's matches are mostly the first. In another order they would all be pushed away.
    const awaited =
      server?.paging && server.progress.matches === server.progress.remaining && this.around.link.online;
    if (awaited && order !== 'newest' && this.#shown.size === 0) return [];
    const hits = this.#steady.arrange(this.#latest.hits, (hit) => this.leads(hit));
    server?.follow(this.#horizons(known));
    const foremost = this.#server?.foremost;
    if (!foremost || this.#server?.problem) return hits;
    // Where the server cannot sort, its matches could come anywhere, so they are fetched only on request.
    if (!foremost.answer.sorted) return hits;
    const { last } = foremost;
    const whole = last ? hits.filter((hit) => COMPARE[order](hit, last) <= 0).length : 0;
    if (whole < this.#wanted && this.#fetchesLeft > 0 && this.#server?.advance()) this.#fetchesLeft--;
    // Past this, cached matches have unfetched ones between them, which would push them about as they came.
    return hits.slice(0, Math.max(whole, this.#wanted));
  }

  refOf({ source: { folder, uidValidity }, entry }: Hit): MessageRef {
    return { account: this.request.account, folder, uidValidity, uid: entry.uid };
  }

  /** The highest UID that each folder is known to have given out. */
  #horizons(known: KnownFolder[]): Map<FolderId, number> {
    const cached = new Map(known.map(({ folder, messages }) => [folder, messages.at(-1)?.uid ?? 0]));
    return new Map(
      this.around.link
        .folders()
        .map(({ id, nextUid }) => [id, Math.max(cached.get(id) ?? 0, (nextUid?.uid ?? 1) - 1)]),
    );
  }

  #changed(): void {
    if (this.progress.matches > 0) this.takeAsTyped();
    this.#latest = undefined;
    if (!this.#dropped.signal.aborted) this.around.changed();
  }

  #correct(): void {
    const segments = this.index.segments();
    const corrected = this.request.clauses.map((clause) =>
      clause.flatMap((term) => {
        if (term.kind !== 'text' || term.negated || term.quoted) return term;
        const words = corrections(term.text, segments);
        if (words.length > 0) this.corrections.push({ typed: term.text, words });
        return [term, ...words.map((text) => ({ ...term, text }))];
      }),
    );
    if (this.corrections.length > 0) this.#clauses = corrected;
  }

  #evaluate(known: KnownFolder[]): Hit[] {
    const hits = known.flatMap((source) => this.#hitsIn(source));
    return (this.request.folders.length > 1 ? this.#distinct(hits) : hits).sort(COMPARE[this.request.order]);
  }

  /** On Gmail one message is in each of its labels. It is listed where the search began, and last under All Mail. */
  #distinct(hits: Hit[]): Hit[] {
    const all = this.around.link.folderWithRole('all')?.id;
    if (all === undefined) return hits;
    const rank = ({ folder }: Hit): number =>
      folder === all ? Infinity : this.request.folders.indexOf(folder);
    const best = new Map<string, Hit>();
    for (const hit of hits) {
      const other = best.get(hit.entry.contentId);
      if (!other || rank(hit) < rank(other)) best.set(hit.entry.contentId, hit);
    }
    return [...best.values()];
  }

  #hitsIn(source: KnownFolder): Hit[] {
    const scope = new Set(this.request.folders);
    const found = this.#server?.streams.get(source.folder);
    const stream = (found?.uidValidity ?? source.uidValidity) === source.uidValidity ? found : undefined;
    const defers = stream && needsEveryMatch(this.#clauses);
    const unasked = stream?.answer.rough ? beyondAscii(this.#clauses) : undefined;

    const hits: Hit[] = [];
    let [number, place] = [-1, 0];
    let segment: SegmentRecord | undefined;
    let matches: Matcher | undefined;
    let matchesUnasked: Matcher | undefined;
    for (const { uid, flags, folder } of source.messages) {
      if (folder === undefined || !scope.has(folder)) continue;
      if (defers && stream.rulesOut(uid)) continue;
      if (number !== segmentOf(uid)) {
        [number, place] = [segmentOf(uid), 0];
        segment = this.index.segment(source, number);
        matches = segment && matcherFor(segment, this.#clauses);
        matchesUnasked = segment && unasked && matcherFor(segment, unasked);
      }
      while ((segment?.entries[place]?.uid ?? Infinity) < uid) place++;
      const indexed = segment?.entries[place]?.uid === uid ? segment.entries[place] : undefined;
      const fetched = stream?.taken.get(uid);
      const entry = indexed ?? fetched?.entry;
      if (!entry) continue;
      const isHit =
        (indexed && matches!(place, flags)) ||
        (fetched &&
          bearsOut(this.#clauses, entry, flags) &&
          (!unasked || (indexed && matchesUnasked!(place, flags)))) ||
        this.#shown.has(entry.contentId);
      if (isHit) hits.push({ entry, source, folder, score: stream?.answer.scores?.get(uid) });
    }
    return hits;
  }
}
