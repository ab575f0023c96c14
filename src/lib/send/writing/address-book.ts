import { addressKey, wireAddress } from '../../mime/build/address';
import { buildVcard } from '../../mime/build/vcard';
import type { Card } from '../../mime/types';
import { parseVcards, type Flaw } from '../../mime/vcard';
import { oneLine } from '../../mime/words';
import type { Contact } from '../../store/outgoing';
import { ProblemError } from '../../store/problem';
import type { AccountId } from '../../store/records';
import { put, remove, type Store } from '../../store/store';

const LIMITS = { contacts: 10_000, importBytes: 50_000_000, entries: 50, line: 300, note: 10_000 };

/** Contacts as they are to be, by id. Null removes one. */
export type ContactChanges = Record<string, Contact | null>;

export interface ContactImport {
  added: number;
  updated: number;
  unchanged: number;
  flaws: (Flaw & { file: string })[];
  /** Takes the import back. */
  undo: ContactChanges;
}

/** Every account's contacts. They are kept on this device only. */
export class AddressBook {
  constructor(private readonly store: Store) {}

  async change(account: AccountId, changes: ContactChanges): Promise<void> {
    const ids = new Set((await this.store.keys('contacts', [account])).map(([, id]) => id));
    const writes = Object.entries(changes).map(([id, contact]) => {
      ids[contact ? 'add' : 'delete'](id);
      return contact
        ? put('contacts', [account, id], { ...checked(contact), id })
        : remove('contacts', [account, id]);
    });
    if (ids.size > LIMITS.contacts) throw new ProblemError('too-many-contacts');
    await this.store.commit(writes, { durable: true });
  }

  /** All or nothing. A card for someone who is already there only adds to them, so a second import changes nothing. */
  async import(account: AccountId, files: File[]): Promise<ContactImport> {
    const { cards, flaws } = await read(files);
    const before = new Map(
      (await this.store.list('contacts', [account])).map((contact) => [contact.id, contact]),
    );
    const after = new Map(before);
    const idByKey = new Map(
      [...before.values()].flatMap((contact) => keysOf(contact).map((key) => [key, contact.id])),
    );
    const named = new Set<string>();
    for (const card of cards.map(tidied)) {
      const id =
        keysOf(card)
          .map((key) => idByKey.get(key))
          .find(Boolean) ?? crypto.randomUUID();
      const contact = { ...merged(after.get(id), card), id };
      for (const key of keysOf(contact)) if (!idByKey.has(key)) idByKey.set(key, id);
      after.set(id, contact);
      named.add(id);
    }

    const changed = [...named].filter(
      (id) => JSON.stringify(after.get(id)) !== JSON.stringify(before.get(id)),
    );
    await this.change(account, Object.fromEntries(changed.map((id) => [id, after.get(id)!])));
    const added = after.size - before.size;
    const undo = Object.fromEntries(changed.map((id) => [id, before.get(id) ?? null]));
    return { added, updated: changed.length - added, unchanged: named.size - changed.length, flaws, undo };
  }

  async export(account: AccountId): Promise<Blob> {
    return new Blob((await this.store.list('contacts', [account])).map(buildVcard), { type: 'text/vcard' });
  }
}

async function read(files: File[]): Promise<{ cards: Card[]; flaws: ContactImport['flaws'] }> {
  if (files.reduce((bytes, { size }) => bytes + size, 0) > LIMITS.importBytes)
    throw new ProblemError('too-many-contacts');
  const parsed = [];
  for (const file of files) {
    const found = parseVcards(new Uint8Array(await file.arrayBuffer()));
    if (!found) throw new ProblemError('not-vcard', file.name);
    parsed.push({ cards: found.cards, flaws: found.flaws.map((flaw) => ({ ...flaw, file: file.name })) });
  }
  return { cards: parsed.flatMap(({ cards }) => cards), flaws: parsed.flatMap(({ flaws }) => flaws) };
}

/** Two people may share a name or an address, but seldom both. */
function keysOf({ name, addresses }: Card): string[] {
  return (addresses.length > 0 ? addresses : ['']).map(
    (address) => `${name.toLowerCase()}\n${addressKey(address)}`,
  );
}

function merged(known: Card | undefined, card: Card): Card {
  if (!known) return card;
  return tidied({
    name: known.name,
    addresses: [...known.addresses, ...card.addresses],
    phones: [...known.phones, ...card.phones],
    organisation: known.organisation || card.organisation,
    note: known.note || card.note,
  });
}

function tidied({ name, addresses, phones, organisation, note }: Card): Card {
  const line = (text: string): string => oneLine(text).slice(0, LIMITS.line).toWellFormed();
  const distinct = (texts: string[], keyOf: (text: string) => string): string[] => {
    const seen = new Set<string>();
    return texts
      .map(line)
      .filter((text) => text && !seen.has(keyOf(text)) && seen.add(keyOf(text)))
      .slice(0, LIMITS.entries);
  };
  return {
    name: line(name),
    addresses: distinct(addresses, addressKey),
    phones: distinct(phones, (phone) => phone.replace(/[\s().-]/g, '')),
    organisation: line(organisation),
    note: note.trim().slice(0, LIMITS.note).toWellFormed(),
  };
}

function checked(typed: Card): Card {
  const card = tidied(typed);
  const bad = card.addresses.find((address) => !wireAddress(address));
  if (bad || (!card.name && card.addresses.length === 0)) throw new ProblemError('bad-contact', bad);
  return card;
}
