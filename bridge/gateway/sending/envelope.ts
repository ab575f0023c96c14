/** To whom a stored message goes, and what they may see of it (draft-imap-sendmail-01 §3.3). */
import type { SendmailOptions, Tokenizer } from '../../../src/lib/imap';
import { bad, expectEnd, readModifiers } from '../../../src/lib/imap/parse/command';
import { parseAddresses } from '../../../src/lib/mime/addresses';
import { wireAddress } from '../../../src/lib/mime/build/address';
import { withCrlf } from '../../../src/lib/mime/build/encodings';
import type { HeaderField } from '../../../src/lib/mime/headers';
import type { SmtpEnvelope } from '../../../src/lib/smtp';
import { No } from '../base/errors';

const MOST_RECIPIENTS = 500;
const OCCASIONS = ['SUCCESS', 'DELAY', 'FAILURE'] as const;
/** With the lines that continue it. */
const BCC_FIELD = /^(?:Resent-)?Bcc[ \t]*:[^\n]*\n(?:[ \t][^\n]*\n)*/gim;

/** §7. */
export function readSendmailOptions(args: Tokenizer): SendmailOptions {
  const options: SendmailOptions = {};
  const recipients: string[] = [];
  const address = (): string =>
    (args.seesString() && wireAddress(args.astring())) || bad('Expected a mail address as a string');
  const occasion = (): (typeof OCCASIONS)[number] => {
    const word = args.keyword();
    return OCCASIONS.find((each) => each === word) ?? bad(`Expected any of ${OCCASIONS.join(', ')}`);
  };
  const occasions = (): SendmailOptions['dsn'] => {
    const list = args.list(occasion);
    return list.length > 0 && new Set(list).size === list.length ? list : bad('Name each DSN occasion once');
  };
  readModifiers(args, {
    FROM: () => (options.from = options.from ? bad('FROM is given twice') : address()),
    RECIPIENT: () => recipients.push(address()),
    DSN: () => (options.dsn = options.dsn ? bad('DSN is given twice') : args.takeNil() ? [] : occasions()),
  });
  expectEnd(args);
  return recipients.length > 0 ? { ...options, recipients } : options;
}

/** What the options leave out comes from the header. */
export function envelopeOf(options: SendmailOptions, header: HeaderField[]): SmtpEnvelope {
  const named = (...names: string[]): string[] =>
    header
      .flatMap(({ name, value }) => (names.includes(name) ? parseAddresses(value) : []))
      // A group may have no members.
      .flatMap(({ address }) =>
        address ? (wireAddress(address) ?? deny(`${address} is no mail address`)) : [],
      );
  const from = options.from ?? named('sender')[0] ?? named('from')[0] ?? deny('The message names no sender');
  const recipients = [...new Set(options.recipients ?? named('to', 'cc', 'bcc'))];
  if (recipients.length === 0) deny('The message names no recipient');
  if (recipients.length > MOST_RECIPIENTS) deny(`A message may have ${MOST_RECIPIENTS} recipients at most`);
  return { from, recipients, dsn: options.dsn };
}

/** In CRLF lines, so that no server can take a line end for another, and without Bcc. */
export function forRecipients(stored: Uint8Array[]): Uint8Array {
  const message = Buffer.from(withCrlf(Buffer.concat(stored)).buffer);
  const blankLine = message.indexOf('\r\n\r\n');
  const bodyStart = blankLine < 0 ? message.length : blankLine + 2;
  const header = message.toString('latin1', 0, bodyStart).replace(BCC_FIELD, '');
  message.write(header, bodyStart - header.length, 'latin1');
  return message.subarray(bodyStart - header.length);
}

export function deny(why: string): never {
  throw new No('POLICYDENIED', why);
}
