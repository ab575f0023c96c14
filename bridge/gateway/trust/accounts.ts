import { randomBytes } from 'node:crypto';
import { Capabilities, type Credentials, ImapRefusal, signInCommand } from '../../../src/lib/imap';
import { formatTarget, type Target } from '../../guard/target';
import { No } from '../base/errors';
import { Recent } from '../base/recent';
import type { Upstream } from '../provider/upstream';
import type { Claim } from './claim';

/** RFC 5530 §3. Such a refusal says nothing of the name. Not `isPassing`, which goes by words as well. */
const NOT_NOW = /^(UNAVAILABLE|INUSE|LIMIT|SERVERBUG)$/;

/** Someone whom the provider has signed in. */
export interface Account {
  /** What to keep their state under. It names the server, the user and whom they act as. */
  key: string;
  target: Target;
  user: string;
  /** The authorisation identity, where it is not the user. */
  actsAs?: string;
  /** Absent when signing in did not show them (SCRAM), or the user acts as another. */
  credentials?: Credentials;
}

/** Names are compared as they were typed, since only the provider knows which spellings are one person. */
export const accountKeyOf = (target: Target, { user, actsAs }: Claim): string =>
  JSON.stringify([formatTarget(target), user, ...(actsAs ? [actsAs] : [])]);

/** Signs in the way that the client did. */
export function signInAs(
  upstream: Upstream,
  { mechanism }: Claim,
  credentials: Credentials,
): Promise<unknown> {
  const offered = mechanism ? ['LOGINDISABLED', `AUTH=${mechanism}`] : [];
  return upstream.ask(signInCommand(new Capabilities(offered), credentials));
}

/** Turns what an accepted sign-in claimed into an account. */
export class Accounts {
  readonly #checksNames: Recent<Promise<boolean>>;

  constructor(remembered: number) {
    this.#checksNames = new Recent(remembered);
  }

  async verify(target: Target, claim: Claim | undefined, open: () => Promise<Upstream>): Promise<Account> {
    if (!claim) throw new No('CANNOT', 'The gateway cannot tell who you are from this way of signing in');
    const { user, actsAs, credentials } = claim;
    if (credentials && 'accessToken' in credentials) {
      const server = `${formatTarget(target)} ${claim.mechanism}`;
      const checks = this.#checksNames.get(server) ?? refusesOtherName(claim, credentials, open);
      this.#checksNames.set(server, checks);
      checks.catch(() => this.#checksNames.delete(server));
      if (!(await checks))
        throw new No('CANNOT', 'This server takes a token under any name, so the name proves nothing');
    }
    return { key: accountKeyOf(target, claim), target, user, actsAs, credentials };
  }
}

/**
 * A token says by itself whose it is, so a server may ignore the name beside it, and anyone could then claim another's.
 * A server is therefore tried once with a good token under a made-up name, and then under the right one, which shows
 * that the name was the cause.
 */
async function refusesOtherName(
  claim: Claim,
  credentials: Credentials,
  open: () => Promise<Upstream>,
): Promise<boolean> {
  async function attempt(user: string): Promise<void> {
    const upstream = await open();
    await signInAs(upstream, claim, { ...credentials, user }).finally(() => upstream.destroy());
  }
  try {
    await attempt(`zest-${randomBytes(8).toString('hex')}${/@[^@]*$/.exec(claim.user)?.[0] ?? ''}`);
    return false;
  } catch (error) {
    if (!(error instanceof ImapRefusal) || NOT_NOW.test(error.code?.name ?? '')) throw error;
  }
  await attempt(claim.user);
  return true;
}
