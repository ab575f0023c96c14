/** One UID SENDMAIL, from the stored message to what the client is told. */
import type { SendmailOptions } from '../../../src/lib/imap';
import { fieldOf, type HeaderField, messageIds, parseHeader } from '../../../src/lib/mime/headers';
import { type Fate, type LastStep, type SmtpEnvelope, SmtpRefusal } from '../../../src/lib/smtp';
import { No } from '../base/errors';
import type { Connection, Selection } from '../core/extension';
import { keyOf } from '../storage';
import type { Account } from '../trust/accounts';
import { envelopeOf, forRecipients } from './envelope';
import type { Attempt, Ledger } from './ledger';
import { describe, fetchBody } from './stored';
import { type Outgoing, submit } from './submission';
import type { Keep } from './workspace';

const PENDING = '$SubmitPending';
const SUBMITTED = '$Submitted';

export interface Conclusion {
  fate: Fate;
  /** Absent when this very request sent the message. */
  error?: unknown;
  envelope?: SmtpEnvelope;
}

const RACES: Partial<Record<Fate, string>> = {
  sent: 'It has been sent already',
  leaving: 'Another request is sending it',
  uncertain: 'It may have been sent, so it is not sent again',
};

const gone = (): No => new No('NONEXISTENT', 'There is no such message');

/**
 * Looser than the account's key, so that a retry finds its record after a new pin or with the name in another case.
 * Two people whom it confuses meet only at a Message-ID that both know. Anyone can take any name at the demo.
 */
const senderOf = ({ target: { host, port, security }, user, actsAs }: Account): string =>
  JSON.stringify([host, port, security === 'demo', user.toLowerCase(), actsAs?.toLowerCase()]);

export class SendRequest {
  #envelope: SmtpEnvelope | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly selected: Selection,
    private readonly uid: number,
    private readonly options: SendmailOptions,
  ) {}

  /** Never rejects. */
  async run(ledger: Ledger, outgoing: Outgoing, keep: Keep): Promise<Conclusion> {
    let flags: string[], header: HeaderField[], attempt: Attempt | Fate;
    try {
      // The flags are read first, so that the ledger explains any that another request has set.
      const message = await describe(this.connection, this.uid);
      if (!message) throw gone();
      [flags, header] = [message.flags, parseHeader(message.header)];
      attempt = await ledger.attempt(await this.#key(header));
    } catch (error) {
      return { fate: 'untried', error };
    }

    const [pending, submitted] = [PENDING, SUBMITTED].map((flag) => flags.includes(flag.toLowerCase()));
    if (typeof attempt === 'string') return this.#conclude(attempt);
    // Whoever set that does not share this ledger.
    if (submitted) return this.#conclude(pending ? 'uncertain' : 'sent');
    try {
      if (!pending && (await this.#keepsKeywords())) throw new No('SUBMISSIONRACE', `It lacks ${PENDING}`);
      this.#envelope = envelopeOf(this.options, header);
      const content = (): Promise<Uint8Array> => this.#content(keep);
      const finish = this.#finish.bind(this, attempt);
      return await submit(this.connection, outgoing, this.#envelope, content, finish);
    } catch (error) {
      return this.#conclude(await attempt.withdraw().catch(() => 'leaving' as const), error);
    }
  }

  /** A Message-ID follows the message through moves, and is not given out again as a restored server's UIDs are. */
  async #key(header: HeaderField[]): Promise<string> {
    const account = await this.connection.account();
    const [id] = messageIds(fieldOf(header, 'resent-message-id') || fieldOf(header, 'message-id'));
    return id
      ? keyOf(senderOf(account), id)
      : keyOf(account.key, this.selected.mailbox, this.selected.uidValidity, this.uid);
  }

  /**
   * By trying, since PERMANENTFLAGS is not always given, nor always true. Never with $Submitted: another request may
   * see the trial, or a lost connection leave it behind, and the message would then pass for sent.
   */
  async #keepsKeywords(): Promise<boolean> {
    await this.#store('+FLAGS.SILENT', PENDING);
    const { flags } = (await describe(this.connection, this.uid)) ?? {};
    await this.#store('-FLAGS.SILENT', PENDING);
    return flags?.includes(PENDING.toLowerCase()) ?? true;
  }

  async #content(keep: Keep): Promise<Uint8Array> {
    const stored = await fetchBody(this.connection, this.uid, '[]', keep);
    if (!stored) throw gone();
    return forRecipients(stored);
  }

  /** Throws only while this request has sent nothing. */
  async #finish(attempt: Attempt, lastStep: LastStep): Promise<Conclusion> {
    if (!(await attempt.claim())) throw new No('INUSE', 'Another request for this message has just failed');
    await this.#store('+FLAGS.SILENT', SUBMITTED);
    const failure = await lastStep().then(
      () => undefined,
      (error: unknown) => error as Error,
    );
    if (failure instanceof SmtpRefusal && !failure.leavesOutcomeOpen) throw failure;
    // If this cannot be written, the claim alone keeps the message from leaving again.
    await attempt.settle(failure ? 'uncertain' : 'sent').catch(() => {});
    if (failure)
      return { fate: 'uncertain', error: new No('CANNOT', `It may have been sent: ${failure.message}`) };
    await this.#store('-FLAGS', PENDING);
    return { fate: 'sent' };
  }

  /** Leaves the flags as §3.3 and RFC 5550 §5.10 have them for that fate. */
  async #conclude(fate: Fate, error?: unknown): Promise<Conclusion> {
    if (fate === 'sent' || fate === 'uncertain') await this.#store('+FLAGS.SILENT', SUBMITTED);
    if (fate === 'sent') await this.#store('-FLAGS', PENDING);
    if (fate === 'unsent') await this.#store('-FLAGS', PENDING, SUBMITTED);
    const race = RACES[fate];
    return race ? { fate, error: new No('SUBMISSIONRACE', race) } : { fate, error, envelope: this.#envelope };
  }

  /** What the provider says of the new flags goes to the client. Nothing depends on their being kept. */
  async #store(change: string, ...flags: string[]): Promise<void> {
    await this.connection.ask([`UID STORE ${this.uid} ${change} (${flags.join(' ')})`]).catch(() => {});
  }
}
