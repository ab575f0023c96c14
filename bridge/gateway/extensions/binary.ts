import { bad } from '../../../src/lib/imap/parse/command';
import { decodedSize } from '../../../src/lib/mime/transfer';
import type { MimePart } from '../../../src/lib/mime/types';
import { No } from '../base/errors';
import { WHOLE_BYTES } from '../base/limits';
import { Recent } from '../base/recent';
import type { Connection, Extension, Services } from '../core/extension';
import { CHUNK_BYTES, decodablePart, decode, literalOf, type Mark, START } from '../fetch/decoding';
import { type Item, partNamedBy, type Range, rangeOf } from '../fetch/items';
import { asMimePart, type ProviderMessage } from '../fetch/messages';
import { addFetchItems, type OwnItem } from '../fetch/own-items';
import type { ClientCommand } from '../wire/command';

/** RFC 6855 §4 uses the same kind of literal for what is no binary content. */
const LITERAL8 = /(?<!UTF8 \()~\{\d+\+?\}\r?\n/i;

/** RFC 3516: parts with their transfer encoding undone. */
export function binary({ limits }: Services): Extension {
  const marks = new Recent<Mark>(limits.remembered);
  return {
    adds: (provider) => (provider.has('BINARY') ? [] : ['BINARY']),
    attach(connection) {
      const ranges = new Ranges(connection, marks);
      const fetches = addFetchItems(connection, 'BINARY', (item) => {
        if (item.name === 'BINARY.SIZE') return sizeItem(item);
        return /^BINARY(\.PEEK)?$/.test(item.name) ? contentItem(item, ranges) : undefined;
      });
      return { commands: { ...fetches, APPEND: refuseBinaryContent } };
    },
  };
}

/** The provider could not store it (§4.4). */
function refuseBinaryContent({ bytes }: ClientCommand): undefined {
  if (LITERAL8.test(bytes.toString('latin1', 0, bytes.indexOf('\n') + 1)))
    throw new No('UNKNOWN-CTE', 'This server cannot store binary content');
}

function sizeItem(item: Item): OwnItem {
  const section = partNamedBy(item);
  if (item.partial !== undefined) bad('A size has no range');
  return {
    cost: () => CHUNK_BYTES,
    async answer(message) {
      let size = 0;
      for await (const { bytes } of decode(message, decodablePart(message, section))) size += bytes.length;
      return [`BINARY.SIZE[${section}] ${size}`];
    },
  };
}

function contentItem(item: Item, ranges: Ranges): OwnItem {
  const [section, range] = [partNamedBy(item), rangeOf(item)];
  return {
    marksSeen: item.name === 'BINARY',
    cost(message) {
      const found = message.find(section);
      const size = found?.size === undefined ? WHOLE_BYTES : decodedSize(asMimePart(found));
      return Math.min(range.length, Math.max(0, size - range.offset));
    },
    answer: async (message) => [
      `BINARY[${section}]${range.origin} `,
      literalOf(await ranges.read(message, decodablePart(message, section), range)),
    ],
  };
}

/**
 * Where a decoded offset lies in the encoded part is known only by decoding all before it. So the end of each range is
 * marked, for the account's next range, on this connection or another.
 */
class Ranges {
  constructor(
    private readonly connection: Connection,
    private readonly marks: Recent<Mark>,
  ) {}

  async read(message: ProviderMessage, part: MimePart, { offset, length }: Range): Promise<Buffer> {
    const end = offset + Math.min(length, WHOLE_BYTES + 1);
    const key = await this.#keyOf(message, part);
    const blocks: Uint8Array[] = [];
    for await (const { bytes, mark } of decode(message, part, this.#markBefore(offset, part, key), end)) {
      if (key && mark.encoded > 0) this.marks.set(key, mark);
      if (mark.decoded + bytes.length > offset) {
        blocks.push(bytes.subarray(Math.max(0, offset - mark.decoded), end - mark.decoded));
      } else if (mark.encoded > 0 && mark.encoded % CHUNK_BYTES === 0) {
        // A client takes a long silence for a dead link.
        await this.connection.say('* OK Still decoding');
      }
    }
    const content = Buffer.concat(blocks);
    if (content.length > WHOLE_BYTES)
      throw new No('TOOBIG', `Ask for ranges of ${WHOLE_BYTES} bytes at most`);
    return content;
  }

  #markBefore(offset: number, part: MimePart, key: string | undefined): Mark {
    if (!part.encoding) return { ...START, encoded: offset, decoded: offset };
    const mark = key === undefined ? undefined : this.marks.get(key);
    return mark && mark.decoded <= offset ? mark : START;
  }

  async #keyOf({ uid }: ProviderMessage, { section, encoding }: MimePart): Promise<string | undefined> {
    const { selected } = this.connection;
    const account = encoding && (await this.connection.account().catch(() => undefined));
    return account && JSON.stringify([account.key, selected?.mailbox, selected?.uidValidity, uid, section]);
  }
}
