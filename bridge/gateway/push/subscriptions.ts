import { isDeepStrictEqual } from 'node:util';
import {
  commands,
  encodeMailboxName,
  ImapRefusal,
  orRefusal,
  type Preferences,
  responsesOf,
  type WatchSecret,
} from '../../../src/lib/imap';
import { OAuthError } from '../../guard/oauth/tokens';
import { Refusal } from '../../guard/refusal';
import { formatTarget } from '../../guard/target';
import { No } from '../base/errors';
import type { Connection } from '../core/extension';
import type { Sender } from './sender';
import { Rejected, type SignIn } from './sign-in';
import type { Holder } from './tickets';
import {
  type Cursor,
  isLockedDown,
  isServed,
  stopServing,
  type Subscriber,
  subscriberOf,
  type Watches,
} from './watches';

const INBOX_ONLY = { folders: [{ id: 0, path: 'INBOX' }] };

export interface SubscriptionParts {
  watches: Watches;
  sender: Sender;
  signIn: SignIn;
  mostAccounts: number;
}

/** Where a folder ends now, so that whatever arrives after the command's OK is announced. */
async function cursorFor(connection: Connection, path: string): Promise<Cursor> {
  const status = commands.status(encodeMailboxName(path, connection.provider.utf8), [
    'UIDNEXT',
    'UIDVALIDITY',
  ]);
  const [{ uidNext, uidValidity } = {}] = responsesOf(
    await orRefusal(connection.ask(status)),
    'mailbox-status',
  );
  // No folder has this UIDVALIDITY, so the watcher starts from what it first sees.
  return { path, uidValidity: (uidNext && uidValidity) || -1, next: uidNext ?? 1, unread: [] };
}

/** Gives the secret as it is after the attempt, which may have replaced it. */
async function proved(signIn: SignIn, connection: Connection, secret: WatchSecret): Promise<WatchSecret> {
  const { target, user } = await connection.account();
  try {
    const login = { target: formatTarget(target), user, secret, clientAddress: connection.clientAddress };
    (await signIn(login, (next) => void (secret = next))).close();
    return secret;
  } catch (error) {
    if (error instanceof Rejected || error instanceof OAuthError)
      throw new No('AUTHENTICATIONFAILED', 'The provider refused the sign-in');
    throw error instanceof ImapRefusal
      ? new No('UNAVAILABLE', 'The provider would not take a second connection')
      : error;
  }
}

/**
 * Whether other devices rely on a stored secret that no longer works. It is tried, since one that merely differs may
 * be as good: each device has its own OAuth grant, and may have its own app password. In doubt it counts as failed.
 */
async function othersHaveLapsed(
  { watches, signIn }: Pick<SubscriptionParts, 'watches' | 'signIn'>,
  { account, device }: Holder,
  handed: WatchSecret,
): Promise<boolean> {
  const watch = await watches.get(account);
  if (!watch?.secret || isDeepStrictEqual(watch.secret, handed)) return false;
  if (!watch.subscribers.some((other) => other.device !== device && isServed(other))) return false;
  const keep = (rotated: WatchSecret): Promise<void> =>
    watches.edit(account, (stored) => {
      if (isDeepStrictEqual(stored.secret, watch.secret)) stored.secret = rotated;
    });
  try {
    (await signIn({ ...watch, secret: watch.secret }, keep)).close();
    return false;
  } catch {
    return true;
  }
}

/**
 * Carries out XSETPIMAPPREF. Nothing is stored until the endpoint and the credentials are known to work.
 * That takes a while, so `admit` may still refuse the device then.
 */
export async function setPreferences(
  { watches, sender, signIn, mostAccounts }: SubscriptionParts,
  connection: Connection,
  { account, device }: Holder,
  given: Partial<Preferences>,
  admit: () => Promise<void>,
): Promise<void> {
  if (given.PIMAP_OUTBAND_CHANNEL === 'NONE') return watches.unsubscribe(account, device);

  const { target, user, actsAs } = await connection.account();
  // The watcher signs in as the user alone, and would announce that user's own mail.
  if (actsAs) throw new No('CANNOT', "Push needs a sign-in as the mailbox's owner, not on their behalf");

  const watch = await watches.get(account);
  const standing = (subscriber?: Subscriber): Subscriber | undefined =>
    subscriber && !isLockedDown(subscriber) ? subscriber : undefined;
  const before = standing(subscriberOf(watch, device));
  const {
    PIMAP_OUTBAND_ADDRESS: address = before?.address,
    PIMAP_EVENT_FILTER: events = before?.events ?? 'NEW',
    PIMAP_NOTIFICATION_FILTER: filter = before?.filter ?? INBOX_ONLY,
    PIMAP_OUTBAND_CREDENTIALS: handed,
  } = given;
  if (!address || (!before && !(given.PIMAP_OUTBAND_CHANNEL && handed))) {
    throw new No(
      'NONEXISTENT',
      'Push is off; to turn it on, give the channel, the address and the credentials',
    );
  }
  if (!watch && (await watches.versions()).size >= mostAccounts) {
    throw new No('LIMIT', 'This gateway watches as many accounts as it may');
  }
  if (
    address.endpoint !== before?.address.endpoint ||
    given.PIMAP_OUTBAND_ADDRESS?.keys.p256dh !== before.address.keys.p256dh
  ) {
    await sender.check(address).catch((error: unknown) => {
      throw new No('CANNOT', `The push service cannot be used: ${Refusal.from(error).message}`);
    });
  }
  const secret = handed && (await proved(signIn, connection, handed));
  const lapsed = secret && (await othersHaveLapsed({ watches, signIn }, { account, device }, secret));
  const paths = [...new Set(filter.folders.map(({ path }) => path))];
  const starts = await Promise.all(paths.map((path) => cursorFor(connection, path)));

  await admit();
  await watches.update(account, (stored) => {
    const current = subscriberOf(stored, device);
    if (!secret && !standing(current)) throw new No('NONEXISTENT', 'Push has just been turned off');
    const continued = current?.events === 'NONE' ? undefined : standing(current);
    const cursors = starts.map(
      (start) => continued?.cursors.find(({ path }) => path === start.path) ?? start,
    );
    if (events !== 'ALL') for (const cursor of cursors) cursor.unread = [];
    const others = stored?.subscribers.filter((other) => other !== current) ?? [];
    if (lapsed) others.forEach(stopServing);
    const { stopped, notice } = (!secret && current) || {};
    return {
      target: formatTarget(target),
      user,
      clientAddress: connection.clientAddress,
      secret: secret ?? stored?.secret,
      subscribers: [...others, { device, address, events, filter, cursors, stopped, notice }],
    };
  });
}

/** Never the credentials, nor the keys that would let someone else write to the device. */
export function preferencesOf(
  subscriber: Subscriber | undefined,
): Partial<Record<keyof Preferences, string>> {
  if (!subscriber || isLockedDown(subscriber)) return { PIMAP_OUTBAND_CHANNEL: 'NONE' };
  return {
    PIMAP_OUTBAND_CHANNEL: 'WEBPUSH',
    PIMAP_OUTBAND_ADDRESS: JSON.stringify({ endpoint: subscriber.address.endpoint }),
    PIMAP_EVENT_FILTER: subscriber.events,
    PIMAP_NOTIFICATION_FILTER: JSON.stringify(subscriber.filter),
  };
}
