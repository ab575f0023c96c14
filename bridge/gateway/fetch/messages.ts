import {
  type BodyStructure,
  commands,
  MalformedLine,
  responsesOf,
  sectionOf,
  type UidSet,
} from '../../../src/lib/imap';
import { describePart } from '../../../src/lib/mime/part';
import type { MimePart } from '../../../src/lib/mime/types';
import { No } from '../base/errors';
import { WHOLE_BYTES } from '../base/limits';
import type { Connection } from '../core/extension';
import type { Part } from '../wire/parts';
import type { Response } from '../wire/response';
import { Turns } from '../wire/turns';
import { readGivenItems } from './items';

/** A message that a client has named. It is read by number, so that no EXPUNGE comes between (RFC 3501 §7.4.1). */
export class ProviderMessage {
  /** Answers for ranges of one section look alike, so those are asked for one by one. */
  readonly #turns = new Map<string, Turns>();

  constructor(
    private readonly connection: Connection,
    /** Undefined under UIDONLY (RFC 9586). */
    public seq: number | undefined,
    readonly uid: number,
    /** Undefined if the provider's is beyond repair. */
    readonly structure: BodyStructure | undefined,
    /** The provider's answer to the other items, each with a space in front. */
    readonly given: Part[],
  ) {}

  find(section: string): BodyStructure | undefined {
    const within = (part: BodyStructure): BodyStructure[] => [
      part,
      ...(part.children ?? (part.message ? [part.message.body] : [])).flatMap(within),
    ];
    return this.structure && within(this.structure).find((part) => part.section === section);
  }

  /** Fewer bytes than were asked for mark the end of the section. */
  async read(section: string, offset: number, length: number): Promise<Uint8Array> {
    const { connection, seq, uid } = this;
    const items = ['UID', { body: section, partial: [offset, length] }] as const;
    const turns = this.#turns.get(section) ?? new Turns();
    this.#turns.set(section, turns);
    const result = await turns.take(() =>
      connection.ask(seq ? commands.fetch(seq, items) : commands.uidFetch(uid, items)),
    );
    const response = responsesOf(result, 'fetch').find((fetched) => (fetched.uid ?? uid) === uid);
    if (!response) throw new No('UNAVAILABLE', 'The server did not give the message');
    return sectionOf(response, section) ?? new Uint8Array();
  }

  async markSeen(): Promise<void> {
    if (this.connection.selected?.readOnly) return;
    await this.connection.ask([
      `${this.seq ? `STORE ${this.seq}` : `UID STORE ${this.uid}`} +FLAGS (\\Seen)`,
    ]);
  }
}

/** The structure as `mime` takes it. An attached message is left closed. */
export function asMimePart(structure: BodyStructure): MimePart {
  const { section, size = 0, type, subtype, children = [] } = structure;
  const part = describePart(section, size, { ...structure, type: `${type}/${subtype}` });
  return { ...part, children: children.map(asMimePart) };
}

export interface Survey {
  byUid: boolean;
  set: string;
  /** More items, each with a space in front. */
  items?: Part[];
  modifiers?: Part[];
  /** Whether BODYSTRUCTURE is kept among what was given. */
  withStructure?: boolean;
}

/** Fetches the structure of each message in the set, and whatever else the provider can answer itself. */
export async function survey(connection: Connection, asked: Survey): Promise<ProviderMessage[]> {
  const { byUid, set, items = [], modifiers = [], withStructure = false } = asked;
  let messages: ProviderMessage[] = [];
  let room = WHOLE_BYTES;
  let failure: Error | undefined;

  async function take(response: Response): Promise<boolean> {
    if (!response.name.endsWith('FETCH')) {
      messages = renumbered(messages, response);
      return false;
    }
    const { parsed, complete, bytes } = await response.fill(room);
    if (!complete || (room -= bytes.length) < 0) {
      failure ??= new No('LIMIT', 'The gateway cannot hold so much: ask for fewer messages or items');
      return true;
    }
    if (parsed.type !== 'fetch' || !parsed.uid) return false;
    if (!parsed.bodyStructure && !parsed.broken?.includes('BODYSTRUCTURE')) return false;
    try {
      const given = items.length > 0 || withStructure ? givenIn(response, withStructure) : [];
      messages.push(new ProviderMessage(connection, parsed.seq, parsed.uid, parsed.bodyStructure, given));
    } catch (error) {
      if (!(error instanceof MalformedLine)) throw error;
      failure ??= new No('PARSE', "The server's answer cannot be read");
    }
    return true;
  }

  const request = [`${byUid ? 'UID ' : ''}FETCH ${set} (UID BODYSTRUCTURE`, ...items, ')', ...modifiers];
  await connection.ask(request, { take });
  if (failure) throw failure;
  return messages;
}

function givenIn(response: Response, withStructure: boolean): Part[] {
  const tokens = response.tokens();
  tokens.until('(');
  tokens.position--;
  return readGivenItems(tokens)
    .filter(({ name }) => name !== 'UID' && (withStructure || name !== 'BODYSTRUCTURE'))
    .flatMap(({ from, to }) => [' ', ...response.parts(from, to)]);
}

/** A UID FETCH may end with news of expunges, which reaches the client ahead of the gateway's answer. */
function renumbered(messages: ProviderMessage[], response: Response): ProviderMessage[] {
  if (!/^(EXPUNGE|VANISHED)$/.test(response.name)) return messages;
  const { parsed } = response;
  const below = (gone: UidSet, uid: number): number =>
    gone.ranges.reduce((count, [first, last]) => count + Math.max(0, Math.min(last + 1, uid) - first), 0);
  return messages.filter((message) => {
    const { seq, uid } = message;
    if (parsed.type === 'expunge' && seq) {
      if (seq > parsed.seq) message.seq = seq - 1;
      return seq !== parsed.seq;
    }
    if (parsed.type !== 'vanished' || parsed.earlier) return true;
    if (seq) message.seq = seq - below(parsed.uids, uid);
    return !parsed.uids.has(uid);
  });
}
