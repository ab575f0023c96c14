/** Reads an APPEND with CATENATE (RFC 4469 §5) as it arrives, since its literals may be of any size. */
import { bytesToText, concatBytes, DEFAULT_LIMITS, MalformedLine, textToBytes } from '../../../src/lib/imap';
import { bad, takeKeyword } from '../../../src/lib/imap/parse/command';
import { Tokenizer } from '../../../src/lib/imap/parse/tokenizer';
import { No } from '../base/errors';
import type { ClientCommand } from '../wire/command';
import type { Segment } from '../wire/message';
import type { Literal } from '../wire/parts';
import type { Keep } from './workspace';

const MOST_PIECES = 1000;
const LONGEST_NAME = 8192;
/** All that stands between the literals, which `keep` does not count. */
const MOST_TEXT_BYTES = 1024 * 1024;

export type Piece = { url: string } | { bytes: Uint8Array[] };

export interface Appended {
  /** Its flags and date, as the client wrote them. */
  facts: string;
  pieces: Piece[];
  binary: boolean;
}

/** Judges by the first message, so that a plain one can stream past. */
export function catenates(command: ClientCommand): boolean {
  try {
    const args = command.args();
    args.astring();
    readFacts(args);
    return takeKeyword(args, 'CATENATE');
  } catch (error) {
    if (error instanceof MalformedLine) return false;
    throw error;
  }
}

/** There are several messages with MULTIAPPEND. */
export async function readAppend(
  command: ClientCommand,
  keep: Keep,
): Promise<{ mailbox: string; messages: Appended[] }> {
  const segments = command.segments();
  const args = new Tokenizer(DEFAULT_LIMITS.nesting);
  let ahead: Literal | undefined;
  let count = 0;
  let room = MOST_TEXT_BYTES;

  async function advance(): Promise<void> {
    const { text, literal } = (await segments.next()).value as Segment;
    const bytes = textToBytes(text);
    if ((room -= bytes.length) < 0)
      throw new No('TOOBIG', `A command may have ${MOST_TEXT_BYTES} bytes outside its literals at most`);
    args.reset(bytes, 0, bytes.length);
    ahead = literal;
  }
  async function literal(): Promise<Uint8Array[]> {
    const bytes = await keep((args.atEnd() && ahead) || bad('Expected a literal'));
    await advance();
    return bytes;
  }
  async function astring(): Promise<string> {
    if (!args.atEnd()) return args.astring();
    if (ahead && ahead.size > LONGEST_NAME) bad('A name is too long');
    return bytesToText(concatBytes(await literal()));
  }
  async function message(): Promise<Appended> {
    const read: Appended = { facts: readFacts(args), pieces: [], binary: false };
    const joined = takeKeyword(args, 'CATENATE');
    if (joined) args.expect('(');
    do {
      if (++count > MOST_PIECES) throw new No('LIMIT', `A command may have ${MOST_PIECES} pieces at most`);
      if (joined && takeKeyword(args, 'URL')) read.pieces.push({ url: await astring() });
      else {
        if (joined && !takeKeyword(args, 'TEXT')) bad('Expected URL or TEXT');
        read.binary ||= ahead?.binary ?? false;
        read.pieces.push({ bytes: await literal() });
      }
    } while (joined && !args.take(')'));
    return read;
  }

  await advance();
  args.position = command.args().position;
  const mailbox = await astring();
  const messages = [];
  do messages.push(await message());
  while (ahead ?? !args.atEnd());
  return { mailbox, messages };
}

function readFacts(args: Tokenizer): string {
  const start = args.position;
  if (args.sees('(')) args.list(() => args.word());
  if (args.sees('"')) args.astring();
  return args.textSince(start).trim();
}
