import type { Page } from '@playwright/test';
import { startDovecot } from '../../support/dovecot';
import { startLink } from '../../support/link';
import { until } from '../../support/net';
import { inboxPainted, install, startApp, typeCredentials } from '../shared/app';
import { options } from '../shared/options';
import { tap } from '../shared/paint';

/** A new browser is still busy with itself when it first answers. */
export const BROWSER_START_MS = 2000;

/** Chromium slows a page's main thread, and has no such switch for workers. */
export async function slowDown(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: options.slowdown });
  return session;
}

async function startPhone(messages: number) {
  const dovecot = await startDovecot();
  const user = await dovecot.addUser();
  const { message, newest } = await user.seed({ messages, folders: 20 });
  const link = await startLink(undefined, { http: true });
  const app = await startApp(link, ['--imap', dovecot.imapUrl, '--smtp', dovecot.smtpUrl]);
  return { ...app, dovecot, user, link, message, newest };
}

export type Phone = Awaited<ReturnType<typeof startPhone>>;

/** Lends `work` the app, installed and signed in to a mailbox of this size. */
export async function withPhone<T>(messages: number, work: (phone: Phone) => Promise<T>): Promise<T> {
  const phone = await startPhone(messages);
  const { page, user } = phone;
  try {
    await install(page);
    await typeCredentials(page, user);
    await tap(page, 'button[type=submit]');
    await inboxPainted(page, phone.newest.subject);
    await resting(phone);
    return await work(phone);
  } finally {
    await phone.stop();
    await phone.link.stop();
    await phone.dovecot.stop();
  }
}

/** The app goes into IDLE only when it has nothing more to fetch. */
export const resting = ({ user }: Phone) => until('the app to rest', () => user.commands().at(-1) === 'IDLE');
