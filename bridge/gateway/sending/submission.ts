/** The gateway's side of an SMTP transaction. */
import { isAscii } from 'node:buffer';
import { type Credentials, NoSignInMethod } from '../../../src/lib/imap';
import {
  isVerdict,
  type LastStep,
  MessageUnfit,
  openSession,
  prepareContent,
  quit,
  RecipientsRefused,
  SmtpConnection,
  type SmtpEnvelope,
  SmtpLost,
  SmtpRefusal,
} from '../../../src/lib/smtp';
import { Refusal } from '../../guard/refusal';
import type { Target } from '../../guard/target';
import { No } from '../base/errors';
import type { Connection } from '../core/extension';
import { streamTransport, timers } from '../provider/transport';
import { deny } from './envelope';

export interface Outgoing {
  target: Target;
  credentials: Credentials;
}

/** Does all that comes before the step from which mail can leave, and lets `finish` decide on that step. */
export async function submit<T>(
  connection: Connection,
  { target, credentials }: Outgoing,
  envelope: SmtpEnvelope,
  fetchContent: () => Promise<Uint8Array>,
  finish: (lastStep: LastStep) => Promise<T>,
): Promise<T> {
  const line = new SmtpConnection(streamTransport(await connection.dial(target)), timers);
  try {
    const session = await openSession(line, { credentials, expectGreeting: target.security !== 'starttls' });
    const { extensions } = session;
    // Without DSN a server reports failure, and perhaps delay (RFC 3461 §4.1).
    const { dsn = ['FAILURE'] } = envelope;
    if (!extensions.has('DSN') && (dsn.includes('SUCCESS') || !dsn.includes('FAILURE')))
      throw new MessageUnfit('DSN', dsn.join() || 'NEVER');

    const content = await fetchContent();
    if (!extensions.has('8BITMIME') && !isAscii(content)) deny('The outgoing server takes no 8-bit mail');
    // BDAT would save nothing between two servers, and not all that advertise it can do it.
    const lastStep = await prepareContent(session, envelope, content, { chunking: false });
    return await finish(() => lastStep().then(() => quit(session)));
  } finally {
    line.close();
  }
}

/** A failure to submit, as IMAP says it. Any other error is given back. */
export function asRefusal(error: unknown): unknown {
  if (error instanceof SmtpLost)
    return new No('UNAVAILABLE', `The outgoing server was lost: ${error.message}`);
  if (error instanceof NoSignInMethod) return new No('AUTHENTICATIONFAILED', error.message);
  if (error instanceof Refusal && error.kind === 'not-allowed') return new No('POLICYDENIED', error.message);
  if (!isVerdict(error)) return error;
  if (error instanceof MessageUnfit)
    return new No('POLICYDENIED', `The outgoing server cannot do ${error.message}`);

  const replies = error instanceof RecipientsRefused ? error.refusals.map(({ refusal }) => refusal) : [error];
  const lasting =
    error instanceof SmtpRefusal && error.step === 'sign-in' ? 'AUTHENTICATIONFAILED' : 'POLICYDENIED';
  return new No(
    replies.every(({ temporary }) => temporary) ? 'UNAVAILABLE' : lasting,
    error.message.slice(0, 500),
  );
}
