/** Undoes a transfer encoding from the provider's ranges, holding little more than what is wanted. */
import { decodeRange } from '../../../src/lib/mime/transfer';
import type { MimePart } from '../../../src/lib/mime/types';
import { No } from '../base/errors';
import { WHOLE_BYTES } from '../base/limits';
import type { Literal } from '../wire/parts';
import { asMimePart, type ProviderMessage } from './messages';

/** A place in a part from which decoding can go on. */
export interface Mark {
  encoded: number;
  decoded: number;
  carry: Uint8Array;
}

export const START: Mark = { encoded: 0, decoded: 0, carry: new Uint8Array() };
export const CHUNK_BYTES = 1024 * 1024;
/** Damaged content is always cut at the same places, so that it decodes alike whichever range is asked for. */
const BLOCK_BYTES = 16 * 1024;
/** What base64 adds, with its line breaks. */
const GROWTH = 1.4;
const UNENCODED = /^(7bit|8bit|binary|)$/;

/** The part as `mime` takes it. One that the structure does not list, such as the whole message, has no encoding. */
export function decodablePart(message: ProviderMessage, section: string): MimePart {
  if (!message.structure && section)
    throw new No('PARSE', 'The server does not know the parts of this message');
  const found = message.find(section);
  if (!found) return { section, type: 'application/octet-stream', size: 0, children: [] };
  const part = asMimePart(found);
  if (!part.encoding && !UNENCODED.test(found.encoding))
    throw new No('UNKNOWN-CTE', 'The transfer encoding of that part is unknown');
  return part;
}

/** The decoded blocks from `mark` on, each with the mark before it, until the part ends or `end` is passed. */
export async function* decode(
  message: ProviderMessage,
  part: MimePart,
  mark = START,
  end = Infinity,
): AsyncGenerator<{ bytes: Uint8Array; mark: Mark }> {
  while (mark.decoded < end) {
    const likely = Math.ceil(((end - mark.decoded) * GROWTH) / BLOCK_BYTES) * BLOCK_BYTES;
    const length = Math.min(likely, CHUNK_BYTES);
    const chunk = await message.read(part.section, mark.encoded, length);
    for (let at = 0; at < length && mark.decoded < end; at += BLOCK_BYTES) {
      const block = chunk.subarray(at, at + BLOCK_BYTES);
      const isLast = block.length < BLOCK_BYTES;
      const { bytes, carry } = decodeRange(Buffer.concat([mark.carry, block]), part, isLast);
      yield { bytes, mark };
      if (isLast) return;
      mark = { encoded: mark.encoded + BLOCK_BYTES, decoded: mark.decoded + bytes.length, carry };
    }
  }
}

/** Undefined if the part is longer than the gateway holds. */
export async function decodeWhole(
  message: ProviderMessage,
  part: MimePart,
  most = WHOLE_BYTES,
): Promise<Buffer | undefined> {
  const blocks: Uint8Array[] = [];
  for await (const { bytes } of decode(message, part, START, most + 1)) blocks.push(bytes);
  const whole = Buffer.concat(blocks);
  return whole.length > most ? undefined : whole;
}

/** A literal8 only where a NUL needs it (RFC 3516 §4.3). */
export function literalOf(content: Uint8Array): Literal {
  return { size: content.length, bytes: [content], binary: content.includes(0) };
}
