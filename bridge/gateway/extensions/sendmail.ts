import { MAX_UID, type Tokenizer } from '../../../src/lib/imap';
import { bad, expectEnd } from '../../../src/lib/imap/parse/command';
import { isVerdict, writeReport } from '../../../src/lib/smtp';
import { Rate } from '../../guard/limits';
import { parseTarget, type Target } from '../../guard/target';
import { No } from '../base/errors';
import type { Connection, Extension, Hooks, Services } from '../core/extension';
import { readSendmailOptions } from '../sending/envelope';
import { Ledger } from '../sending/ledger';
import { type Conclusion, SendRequest } from '../sending/request';
import { asRefusal, type Outgoing } from '../sending/submission';
import { Workspace } from '../sending/workspace';

/**
 * UID SENDMAIL (draft-imap-sendmail-01), through the SMTP server that XSMTP has named on this connection.
 * A provider that claims XSMTP is not believed: it would be handed another server's password.
 */
export function sendmail({ storage, leases, limits }: Services): Extension {
  const ledger = new Ledger(storage, leases);
  const workspace = new Workspace(limits);
  const rate = new Rate(limits.submissionsPerMinute);
  const underWay = new Set<Promise<unknown>>();

  function attach(connection: Connection): Hooks {
    let outgoing: Outgoing | undefined;

    async function send(request: SendRequest): Promise<Conclusion> {
      const untried = (code: string, why: string): Conclusion => ({
        fate: 'untried',
        error: new No(code, why),
      });
      const through = outgoing;
      if (!through) return untried('POLICYDENIED', 'Name an outgoing server with XSMTP first');
      if (connection.selected?.readOnly) return untried('READ-ONLY', 'The message cannot be marked');
      if (!rate.admit(connection.clientAddress)) return untried('LIMIT', 'Too many messages in a minute');
      const work = workspace.use(connection, (keep) => request.run(ledger, through, keep));
      underWay.add(work);
      return work.finally(() => underWay.delete(work));
    }

    return {
      commands: {
        XSMTP(command) {
          // UID SENDMAIL may follow in the same flight, and must not use an earlier server if this one is refused.
          outgoing = undefined;
          const named = readOutgoing(command.args());
          return { answer: () => void (outgoing = named) };
        },
        'UID SENDMAIL'(command) {
          const args = command.args();
          const uid = args.number();
          if (uid < 1 || uid > MAX_UID) bad('Expected a UID');
          const options = readSendmailOptions(args);
          return {
            async run() {
              const selected = connection.selected ?? bad('Select a mailbox first');
              return tell(connection, await send(new SendRequest(connection, selected, uid, options)));
            },
          };
        },
      },
    };
  }

  return {
    adds: (provider) =>
      provider.has('SENDMAIL') && !provider.has('XSMTP') ? [] : ['SENDMAIL', 'SENDMAIL=DSN', 'XSMTP'],
    attach,
    // So that a message on its last step ends as sent, and not as uncertain.
    close: async () => void (await Promise.all(underWay)),
  };
}

/** `XSMTP target user PASSWORD password`, or `BEARER token`. The guard judges the target when it is dialled. */
function readOutgoing(args: Tokenizer): Outgoing {
  const [url, user, kind, secret] = [args.astring(), args.astring(), args.keyword(), args.astring()];
  expectEnd(args);
  if (kind !== 'PASSWORD' && kind !== 'BEARER') bad('Expected PASSWORD or BEARER');
  const credentials = kind === 'PASSWORD' ? { user, password: secret } : { user, accessToken: secret };
  return { target: smtpTarget(url) ?? bad('Expected a URL such as smtps://host:465'), credentials };
}

function smtpTarget(url: string): Target | undefined {
  try {
    const target = parseTarget(url);
    return target.protocol === 'smtp' ? target : undefined;
  } catch {
    return undefined;
  }
}

async function tell(connection: Connection, { fate, error, envelope }: Conclusion): Promise<string> {
  if (!error) return 'Sent';
  const verdict = isVerdict(error) ? error : undefined;
  for (const { code, text } of writeReport({ fate, verdict }, envelope?.recipients ?? [])) {
    // A brace at the end would announce a literal.
    await connection.say(`* NO [XSMTP ${code}] ${text.replace(/\p{Cc}/gu, ' ').replace(/\}$/, '}.')}`);
  }
  throw asRefusal(error);
}
