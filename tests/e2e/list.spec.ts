import type { Page } from '@playwright/test';
import { expect, messageRows, test, upToDate } from '../support/app';
import { button, deliverAll, drag, folderPane, openFolder, row, star } from './mailbox';

const scrollTo = (page: Page, top: number) =>
  page
    .getByRole('list', { name: 'Messages' })
    .evaluate((list, top) => list.parentElement!.scrollTo({ top }), top);

test('a row shows what there is to know, as text', async ({ page, user, signIn, screenshot }) => {
  await user.seed({ messages: 12 });
  const subject = '<b>Lunch</b> & a subject that is far too long for any phone to show in one line';
  const attachments = [{ name: 'menu.txt', type: 'text/plain', content: 'Soup' }];
  await user.deliver({
    from: 'نور حداد <noor@example.org>',
    subject: 'موعد الاجتماع غدا؟',
    text: 'مرحبا بكم',
  });
  await user.deliver({ from: '', subject: '' });
  await user.deliver(
    { from: 'Zoë Ito <zoe@example.org>', subject, text: 'Shall we meet at noon?', attachments },
    { flags: ['\\Flagged', '\\Answered', 'Team', '$label1'] },
  );
  await signIn(page);

  for (const words of ['Unread', 'Zoë Ito', 'Team', 'Important', 'Shall we meet at noon?']) {
    await expect(row(page, subject)).toContainText(words);
  }
  await expect(star(page, subject)).toBeChecked();
  await expect(row(page, subject).getByRole('img', { name: 'Has an attachment' })).toBeVisible();
  await expect(row(page, subject).getByRole('img', { name: 'Answered' })).toBeVisible();
  await expect(row(page, '(no subject)')).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await screenshot(page, 'list');
});

test('Back undoes one step at a time, and every step has a URL', async ({
  page,
  user,
  signIn,
  screenshot,
}) => {
  await user.seed({ messages: 1, folder: 'Notes', folders: 6 });
  await deliverAll(user, ['New']);
  await deliverAll(user, ['Old'], { folder: 'Archive' });
  await signIn(page);
  const inbox = page.url();

  await button(page, 'Folders').click();
  await expect(folderPane(page).getByRole('link', { name: 'Inbox 1 unread' })).toBeVisible();
  // With the focus in the filter, a phone's keyboard would cover the folders.
  await expect(page.getByLabel('Filter folders')).not.toBeFocused();
  await screenshot(page, 'drawer');
  await page.goBack();
  await expect(folderPane(page)).toBeHidden();
  expect(page.url()).toBe(inbox);

  await openFolder(page, 'Archive');
  const archive = page.url();
  await row(page, 'Old').click();
  await expect(page.getByRole('article')).toContainText('Old');
  await expect(messageRows(page)).toHaveCount(0);
  const message = page.url();
  await button(page, 'Back').click();
  await expect(page).toHaveURL(archive);
  await page.goBack();
  await expect(row(page, 'New')).toBeVisible();

  const other = await page.context().newPage();
  await other.goto(message);
  await expect(other.getByRole('article')).toContainText('Old');
  await button(other, 'Back').click();
  await expect(row(other, 'Old')).toBeVisible();
  await other.goto(inbox.replace(/\d+$/, '9999'));
  await expect(other.getByText('This folder is not here')).toBeVisible();
  await other.goto('/nowhere');
  await other.getByRole('link', { name: 'Go to the inbox' }).click();
  await expect(row(other, 'New')).toBeVisible();
});

test('the rows in view stay where they are while mail comes and goes', async ({ page, user, signIn }) => {
  const { message } = await user.seed({ messages: 300 });
  await signIn(page);
  await scrollTo(page, 8030);
  const watched = row(page, message(198).subject);
  await expect(watched).toBeInViewport();
  const place = await watched.boundingBox();

  for (let count = 0; count < 40; count++) await user.deliver({ subject: `New ${count}` });
  await expect(watched).toHaveAttribute('aria-posinset', '143');
  expect(await watched.boundingBox()).toEqual(place);

  const other = await user.otherClient();
  await other.mailboxOpen('INBOX');
  await other.messageDelete('250:260', { uid: true });
  await expect(watched).toHaveAttribute('aria-posinset', '132');
  expect(await watched.boundingBox()).toEqual(place);

  await watched.click();
  await button(page, 'Back').click();
  await expect.poll(() => watched.boundingBox()).toEqual(place);
  await openFolder(page, 'Sent');
  await openFolder(page, 'Inbox');
  await expect.poll(() => watched.boundingBox()).toEqual(place);

  await scrollTo(page, 0);
  await expect(messageRows(page).first()).toContainText('New 39');
  await user.deliver({ subject: 'Newest' });
  await expect(row(page, 'Newest')).toBeInViewport({ ratio: 1 });
});

test('a drag through a list taller than its track fetches only where it stops', async ({
  page,
  user,
  signIn,
}) => {
  // Just longer than the track. Seeding 500,000 takes minutes, so that is left to be asked for.
  const messages = Number(process.env.ZEST_LIST_LENGTH ?? 55_000);
  const { message } = await user.seed({ messages });
  const rowsFetched = () => user.commands().filter((command) => /FETCH .*ENVELOPE/.test(command));
  await page.clock.install();
  await signIn(page);
  await expect(messageRows(page)).toHaveCount(30);
  const before = rowsFetched().length;

  // With the page's timers held, the handle stays and the finger never rests, however slow the machine.
  await page.clock.pauseAt(Date.now() + 60_000);
  await scrollTo(page, 10);
  const handle = page.getByTitle('Drag to any place in the list');
  await expect(handle).toBeVisible();
  const { x, y } = (await handle.boundingBox())!;
  await drag(page, { x: x + 30, y: y + 25 }, { x: x + 30, y: y + 310 });
  await page.clock.resume();
  const firstPlace = async () => Number(await messageRows(page).first().getAttribute('aria-posinset'));
  await expect.poll(async () => (await firstPlace()) / messages).toBeCloseTo(0.5, 1);
  await expect(messageRows(page)).toHaveCount(30);
  await upToDate(page);
  const place = await firstPlace();
  const [newest, oldest] = [messages + 1 - place, messages + 1 - place - 29];
  await expect(messageRows(page).first()).toContainText(message(newest).subject);
  expect(rowsFetched().slice(before)).toEqual([expect.stringContaining(`FETCH ${oldest}:${newest} `)]);

  // Here the track is compressed, yet a step of the finger is a step of the rows.
  const watched = page.locator(`[aria-posinset="${place + 14}"]`);
  const top = (await watched.boundingBox())!.y;
  await page.getByRole('list', { name: 'Messages' }).evaluate((list) => list.parentElement!.scrollBy(0, 100));
  await expect.poll(async () => (await watched.boundingBox())!.y).toBeCloseTo(top - 100, -0.5);
  await expect(handle).toBeHidden();
  expect((await watched.boundingBox())!.y).toBeCloseTo(top - 100, -0.5);

  await scrollTo(page, 1e9);
  await expect(row(page, message(1).subject)).toBeInViewport({ ratio: 0.95 });
});
