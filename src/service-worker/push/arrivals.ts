import { sealStore, withEngine } from '$lib/engine/background';
import { eraseDevice } from '$lib/engine/device';
import { setBadge } from '$lib/engine/push/browser';
import { bridgeAt, obey, type Means } from '$lib/engine/push/orders';
import { report } from '$lib/engine/push/report';
import type { Audience, News, DeviceOrder, PushApi, PushMessage } from '$lib/engine/types';
import { words } from '$lib/text/notifications';
import { recallLanguage } from '../language';
import { pagesInView, waitWhile } from '../pages';
import { keepNeeded } from '../shell';
import { messageOf, showNews, showNote } from './show';

declare const self: ServiceWorkerGlobalScope;

/** How long a notification waits for its message to be stored, and how long the storing may take in all. */
const PATIENCE_MS = { notification: 4000, storing: 20_000 };

const base = self.registration.scope;
const means: Means = { base, seal: (passcode) => sealStore(base, passcode), erase: eraseDevice };

function read(text: string): PushMessage | undefined {
  try {
    const message = JSON.parse(text) as PushMessage;
    return message.format === 1 ? message : undefined;
  } catch {
    return undefined;
  }
}

/** Whatever happens, it shows a notification: Safari ends a subscription whose pushes show none. */
export async function receive(text: string): Promise<void> {
  await recallLanguage();
  const message = read(text);
  if (!message) return showNote(words.unreadable);
  if (message.event === 'LOCK_DOWN') {
    const done = await lockDown(message.ticket, message.order).catch(() => false);
    return done ? undefined : showNote(words.noOrder);
  }
  try {
    await withEngine(base, async ({ push }, leads) => {
      const audience = await push.audience(message.account, message.ticket);
      await (audience ? announce(push, leads, message, audience) : signOff(message.ticket));
    });
  } catch {
    // The store is locked, or cannot be opened.
    await showNews(message, { discreet: true });
    if (message.event === 'NEW_MESSAGE' || message.event === 'SYNC') await setBadge();
  }
}

/** For accounts that this device watches itself. */
export async function announceOwnNews({ ask }: { ask: boolean }): Promise<void> {
  await recallLanguage();
  const tickets = await withEngine(base, async ({ push }, leads) => {
    const found = await push.news({ ask });
    const inUse = (await pagesInView()).some(({ focused }) => focused);
    await Promise.all(
      (inUse ? [] : found).map(async (news) => {
        const audience = await push.audience(news.account);
        if (audience) await announce(push, leads, news, audience);
      }),
    );
    return (await push.views()).flatMap(({ summons }) => summons ?? []);
  }).catch(() => []);
  for (const ticket of tickets) await lockDown(ticket);
}

async function announce(push: PushApi, leads: () => boolean, news: News, audience: Audience): Promise<void> {
  const message = messageOf(news);
  const stored = message ? push.keep(message).catch(() => {}) : Promise.resolve();
  // Without a link to the mail server, the count is not known.
  const counted = stored.then(() => push.unread(news.account)).then(setBadge, () => message && setBadge());
  await waitWhile(stored, PATIENCE_MS.notification, leads);
  await showNews(news, audience);
  await waitWhile(Promise.all([counted, stored.then(keepNeeded)]), PATIENCE_MS.storing, leads);
}

/** The account was removed while the bridge could not be told. */
async function signOff(ticket: string): Promise<void> {
  await showNote(words.signedOff);
  await report(bridgeAt(base), { ticket, left: true }).catch(() => {});
}

async function lockDown(ticket: string, pushed?: DeviceOrder): Promise<boolean> {
  const kind = await obey(means, ticket, pushed);
  if (kind) await showNote(words.obeyed[kind]);
  return kind !== undefined;
}
