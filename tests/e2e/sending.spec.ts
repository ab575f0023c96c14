import type { Page } from '@playwright/test';
import PostalMime from 'postal-mime';
import { button, expect, test, upToDate } from '../support/app';
import { words } from '../support/content';
import type { Dovecot, DovecotUser } from '../support/dovecot';
import { workerControls } from '../support/service-worker';
import { sendDraft } from '../support/writing';
import { freezeEngine } from './freeze';
import { openLargeMail } from './large-mail';
import { setNetworkMode } from './reader/steps';

test.use({ deviceOptions: { wholeBrowser: true, permissions: ['notifications', 'background-sync'] } });

const compose = (page: Page) => button(page, 'Compose').or(page.getByRole('link', { name: 'Compose' }));

async function send(page: Page, subject?: string, to = 'ben@example.org') {
  await page.getByLabel('To', { exact: true }).fill(to);
  if (subject) await page.getByLabel('Subject', { exact: true }).fill(subject);
  await sendDraft(page);
}

async function write(page: Page, subject: string, to?: string) {
  await compose(page).click();
  await send(page, subject, to);
}

const outcome = (dovecot: Dovecot, user: DovecotUser) => async () => ({
  delivered: dovecot.sink
    .from(user.address)
    .map(({ bytes }) => /^Subject: (.*)/m.exec(`${bytes}`)![1])
    .sort(),
  sent: (await user.messages('Sent')).map(({ subject }) => subject).sort(),
  drafts: (await user.messages('Drafts')).length,
});

test('with every page closed, the service worker sends what was written offline and tells of what it could not', async ({
  page,
  context,
  signIn,
  link,
  dovecot,
  user,
}) => {
  await signIn(page);
  const worker = await workerControls(context, page);
  dovecot.sink.refuse('nobody@example.org');
  await context.setOffline(true);
  link.cut();
  await write(page, 'From the tunnel');
  await write(page, 'Misaddressed', 'nobody@example.org');
  await page.close();
  link.refuse();
  await context.setOffline(false);
  await worker.stop();
  expect(dovecot.sink.from(user.address)).toEqual([]);

  link.restore();
  await worker.sync();
  await expect
    .poll(outcome(dovecot, user))
    .toEqual({ delivered: ['From the tunnel'], sent: ['From the tunnel'], drafts: 1 });
  const titles = `navigator.locks.request('zest-tray', () => registration.getNotifications()).then((all) => all.map(({ title }) => title))`;
  await expect
    .poll(() => context.serviceWorkers().at(-1)?.evaluate(titles))
    .toEqual(['Not sent: Misaddressed']);
});

test('two tabs and the service worker send each message once, while the leader is frozen and then closed', async ({
  page,
  context,
  signIn,
  link,
  dovecot,
  user,
}) => {
  await signIn(page);
  const worker = await workerControls(context, page);
  const tab = await context.newPage();
  await tab.goto('/');
  await upToDate(tab);
  await context.setOffline(true);
  link.cut();
  await write(tab, 'Two');
  await page.bringToFront();
  await write(page, 'One');

  const thaw = await freezeEngine(page);

  await context.setOffline(false);
  await worker.sync();
  await dovecot.sink.waitFor(user.address);
  await thaw();
  await worker.sync();
  await expect
    .poll(outcome(dovecot, user))
    .toEqual({ delivered: ['One', 'Two'], sent: ['One', 'Two'], drafts: 0 });

  await write(page, 'Three');
  await worker.sync();
  await Promise.all([page.close(), tab.close()]);
  const all = ['One', 'Three', 'Two'];
  await expect.poll(outcome(dovecot, user)).toEqual({ delivered: all, sent: all, drafts: 0 });
});

test('forwarding 10 MB moves under 5.5 KB through the bridge, and under 3 KB when saving data', async ({
  page,
  signIn,
  link,
  dovecot,
  user,
}) => {
  const content = await openLargeMail(page, user, signIn);
  link.reset();
  await button(page, 'Forward').click();
  await page.getByLabel('To', { exact: true }).fill('ben@example.org');
  await page.getByLabel('Subject', { exact: true }).focus();
  await expect.poll(() => user.messages('Drafts')).toHaveLength(1);
  await button(page, 'Send').click();

  await expect
    .poll(outcome(dovecot, user))
    .toEqual({ delivered: ['Fwd: Plans'], sent: ['Fwd: Plans'], drafts: 0 });
  await expect
    .poll(() => user.commands().filter((command) => command === 'STATUS Sent (UIDNEXT UIDVALIDITY)'))
    .toHaveLength(1);
  await expect(page.getByRole('article')).toContainText('Forwarded message');
  await expect.poll(() => user.commands().at(-1)).toBe('IDLE');
  expect(link.traffic().bytes).toBeLessThan(5500);
  await expect.poll(async () => (await user.messages())[0]!.flags).toContain('$Forwarded');
  const { text, attachments } = await PostalMime.parse(dovecot.sink.from(user.address)[0]!.bytes);
  expect(text).toMatch(/-- Forwarded message -+\nFrom: Ada Brook .*\nDate: .*\nSubject: Plans\n/);
  expect(text).toContain(words(5000));
  expect(content.equals(Buffer.from(attachments[0]!.content as ArrayBuffer))).toBe(true);

  // Saving data leaves compression to the WebSocket, from the next connection on.
  await setNetworkMode(page, 'Stay offline');
  await expect.poll(() => link.connections.some(({ open }) => open)).toBe(false);
  const sessions = user.sessions().length;
  await setNetworkMode(page, 'Save data');
  await expect.poll(() => user.sessions()[sessions]?.at(-1)).toBe('IDLE');
  link.reset();
  await button(page, 'Forward').click();
  await send(page);
  const twice = ['Fwd: Plans', 'Fwd: Plans'];
  await expect.poll(outcome(dovecot, user)).toEqual({ delivered: twice, sent: twice, drafts: 0 });
  await expect.poll(() => user.sessions()[sessions]!.at(-1)).toBe('IDLE');
  console.log(`Forwarded in ${link.traffic().bytes} bytes when saving data`);
  expect(link.traffic().bytes).toBeLessThan(3000);
});
