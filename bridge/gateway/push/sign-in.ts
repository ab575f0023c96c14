import {
  commands,
  type Credentials,
  type ImapConnection,
  ImapRefusal,
  NoSignInMethod,
  orRefusal,
  signInCommand,
  type WatchSecret,
} from '../../../src/lib/imap';
import { OAuthError, refreshTokens } from '../../guard/oauth/tokens';
import { Refusal } from '../../guard/refusal';
import { parseTarget } from '../../guard/target';
import type { Services } from '../core/extension';
import { boundedConnection } from '../provider/transport';

export interface Login {
  target: string;
  user: string;
  secret: WatchSecret;
  /** Of the device that handed it over, for a server that is told each client's address. */
  clientAddress: string;
}

/** Trying again with the same secret will not help. */
export class Rejected extends Error {}

/** `keep` stores a secret that replaces the one given, and is awaited before that is used. */
export type SignIn = (
  login: Login,
  keep: (secret: WatchSecret) => Promise<void> | void,
) => Promise<ImapConnection>;

function isFinal(error: unknown): boolean {
  if (error instanceof ImapRefusal) return error.status === 'NO' && !error.isPassing;
  if (error instanceof OAuthError) return error.code === 'invalid_grant';
  return (
    error instanceof NoSignInMethod || (error instanceof Refusal && error.kind === 'changed-certificate')
  );
}

/** Opens connections of the gateway's own, for which no device is waiting. */
export function signingIn({ dial, guard }: Pick<Services, 'dial' | 'guard'>): SignIn {
  const inTime = (): AbortSignal => AbortSignal.timeout(guard.limits.handshakeMs);

  const credentialsOf = async (...[{ user, secret }, keep]: Parameters<SignIn>): Promise<Credentials> => {
    if ('password' in secret) return { user, password: secret.password };
    const { provider } = secret;
    const { accessToken, refreshToken } = await refreshTokens(
      guard,
      provider,
      secret.refreshToken,
      AbortSignal.timeout(guard.limits.fetchMs),
    );
    if (refreshToken) await keep({ provider, refreshToken });
    return { user, accessToken };
  };

  async function open(login: Login, credentials: Credentials): Promise<ImapConnection> {
    const target = parseTarget(login.target);
    const stream = await dial(target, login.clientAddress, inTime());
    const imap = boundedConnection(stream, { expectGreeting: target.security !== 'starttls' });
    try {
      if ((await imap.greeting)?.code?.name !== 'CAPABILITY') await imap.send(commands.capability());
      await imap.send(signInCommand(imap.capabilities, credentials));
      await imap.send(commands.capability());
      // 163.com opens no folder until the client has named itself.
      if (imap.capabilities.has('ID')) await orRefusal(imap.send(commands.id({ name: 'Zest' })));
      return imap;
    } catch (error) {
      imap.close();
      throw error;
    }
  }

  return async (login, keep) => {
    try {
      return await open(login, await credentialsOf(login, keep));
    } catch (cause) {
      throw isFinal(cause) ? new Rejected('The provider refused the sign-in', { cause }) : cause;
    }
  };
}
