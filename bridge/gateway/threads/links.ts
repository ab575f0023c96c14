import { createHash } from 'node:crypto';
import { commands, type FetchItem, type FetchResponse, responsesOf, UidSet } from '../../../src/lib/imap';
import { fieldOf, parseHeader } from '../../../src/lib/mime/headers';
import { linksOf } from '../../../src/lib/mime/threading';
import { No } from '../base/errors';
import type { Connection } from '../core/extension';
import type { Threadable } from './forest';

/** In messages: of one mailbox, and of all together. */
const MOST = { threaded: 50_000, remembered: 250_000 };
const BATCH = { bytes: 900, messages: 250 };
/** The root and the nearest. The others link only messages that are missing. */
const KEPT_REFERENCES = 8;
const ITEMS: FetchItem[] = ['INTERNALDATE', { headers: ['Message-ID', 'References', 'In-Reply-To'] }];

/** Short, and no longer text of anyone's mail. */
const digest = (id: string): string => createHash('sha256').update(id).digest().toString('latin1', 0, 8);

function threadable(number: number, { sections, internalDate = 0 }: FetchResponse): Threadable {
  const fields = parseHeader(sections?.[0]?.bytes ?? new Uint8Array());
  const [own, ancestry, parent] = ['message-id', 'references', 'in-reply-to'].map((name) =>
    fieldOf(fields, name),
  );
  const { id, references } = linksOf(own, ancestry, parent);
  const kept = references.filter((_, place) => place === 0 || place > references.length - KEPT_REFERENCES);
  return { number, arrived: internalDate, id: id && digest(id), references: kept.map(digest) };
}

function checkSize({ size }: UidSet): void {
  if (size > MOST.threaded) throw new No('LIMIT', `The gateway threads ${MOST.threaded} messages at most`);
}

/** By sequence number, which nothing can be remembered under. */
export async function readLinks(connection: Connection, numbers: UidSet): Promise<Threadable[]> {
  checkSize(numbers);
  const messages: Threadable[] = [];
  for (const batch of numbers.chunks(BATCH.bytes, BATCH.messages)) {
    for (const response of responsesOf(await connection.ask(commands.fetch(batch, ITEMS)), 'fetch')) {
      if (response.seq && response.sections) messages.push(threadable(response.seq, response));
    }
  }
  return messages.sort((a, b) => a.number - b.number);
}

/** What threading needs of the mailboxes that were threaded last, so that a phone's next connection need not read it again. */
export class LinkMemory {
  readonly #mailboxes = new Map<string, Map<number, Threadable>>();

  /** Reads at most `allowance` headers, and refuses if that is not enough. What it has read is kept for the next time. */
  async linksOf(connection: Connection, uids: UidSet, allowance = Infinity): Promise<Threadable[]> {
    checkSize(uids);
    const known = await this.#mailboxOf(connection);
    const missing = [...uids].filter((uid) => !known.has(uid));
    try {
      for (const batch of UidSet.from(missing.slice(-allowance)).chunks(BATCH.bytes, BATCH.messages)) {
        for (const response of responsesOf(await connection.ask(commands.uidFetch(batch, ITEMS)), 'fetch')) {
          const { uid, sections } = response;
          if (uid && sections && batch.has(uid)) known.set(uid, threadable(uid, response));
        }
      }
      if (missing.length > allowance)
        throw new No('INUSE', 'The gateway is still reading this mailbox; ask again');
      return [...uids].flatMap((uid) => known.get(uid) ?? []);
    } finally {
      this.#trim();
    }
  }

  async #mailboxOf(connection: Connection): Promise<Map<number, Threadable>> {
    const account = await connection.account().catch(() => undefined);
    if (!account) return new Map();
    const { mailbox, uidValidity } = connection.selected ?? {};
    const key = JSON.stringify([account.key, mailbox, uidValidity]);
    const known = this.#mailboxes.get(key) ?? new Map<number, Threadable>();
    this.#mailboxes.delete(key);
    this.#mailboxes.set(key, known);
    return known;
  }

  /** An empty mailbox costs something too. */
  #trim(): void {
    let room = MOST.remembered;
    for (const [key, { size }] of [...this.#mailboxes].reverse()) {
      if ((room -= Math.max(size, BATCH.messages)) < 0) this.#mailboxes.delete(key);
    }
  }
}
