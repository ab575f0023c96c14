import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { connectionStatus, expect, messageRows, test, upToDate } from '../support/app';
import { invitationFor } from '../support/invitation';
import type { MailUser } from '../support/mail-user';
import { compose, field } from '../support/writing';
import { button, choose, deliverAll, DESKTOP, follow, menuItem, onServer, row, tick } from './mailbox';
import { article, back, mailFrame, read, visit } from './reader/steps';

const link = (page: Page, name: string) => page.getByRole('link', { name });
const title = (page: Page, name: string) => page.getByRole('heading', { name, level: 1 });

async function fillMailbox(user: MailUser) {
  await deliverAll(user, ['Receipt', 'תודה על המפה!']);
  const plans = {
    from: 'Věra Malá <vera.mala@orchestra.example.org>',
    to: `${user.address}, otto@example.org`,
  };
  await user.deliver({ ...plans, subject: 'Plans', messageId: '<plans@example.org>' }, { flags: ['\\Seen'] });
  await user.deliver(
    {
      ...plans,
      subject: 'Re: Plans',
      headers: { 'In-Reply-To': '<plans@example.org>', References: '<plans@example.org>' },
      text: 'See https://example.org/plans\n\nOn Monday, Otto wrote:\n> One\n> Two\n> Three\n> Four',
      attachments: [
        { name: 'invite.ics', type: 'text/calendar; method=REQUEST', content: invitationFor(user.address) },
        { name: 'notes.txt', type: 'text/plain', content: 'Bring a pencil.' },
      ],
    },
    { flags: ['\\Flagged', '$label1'] },
  );
  await user.deliver({
    subject: 'Offers',
    headers: { 'List-Unsubscribe': '<mailto:leave@example.org>' },
    html: '<p><a href="https://other.example/">https://bank.example</a></p><img src="https://example.org/a.png">',
  });
}

test.describe('on a phone that asks for less motion', () => {
  test.use({ bridgeArgs: ['--demo', '--gateway'], deviceOptions: { reducedMotion: 'reduce' } });

  test('every screen and dialog can be read and reached', async ({ page, user, signIn }) => {
    test.slow();
    async function screen(name: string, proof: Locator) {
      await expect(proof).toBeVisible();
      await expectAccessible(page, name);
    }
    async function dialog(name: string) {
      await screen(name, page.getByRole('dialog', { name }));
      await page.keyboard.press('Escape');
      await expect(page.locator('dialog')).toHaveCount(0);
    }
    const motions: string[] = [];
    await page.exposeFunction('noteMotion', (name: string) => motions.push(name));
    await page.addInitScript(`
      addEventListener('animationstart', (event) => noteMotion(event.animationName));
      addEventListener('transitionend', (event) => event.elapsedTime && noteMotion(event.propertyName));`);
    await fillMailbox(user);

    await test.step('before signing in', async () => {
      await page.goto('/nowhere');
      await screen('not found', link(page, 'Go to the inbox'));
      await page.goto('/link#to=https://other.example&named=bank.example');
      await screen('link', button(page, 'Open anyway'));
      await page.goto('/');
      await page.getByText('Server settings').click();
      await screen('sign-in', button(page, 'Try the demo'));
      await signIn(page);
    });

    await test.step('the list', async () => {
      await screen('inbox', row(page, 'Receipt'));
      await button(page, 'Folders').click();
      await dialog('Folders');
      await expect(button(page, 'Folders')).toBeFocused();
      await tick(page, 'Receipt');
      await screen('selection', button(page, 'Clear selection'));
      await button(page, 'Move to').click();
      await dialog('Move to');
      await choose(page, 'More', 'Labels');
      await page.getByLabel('New label').fill('Garden');
      await dialog('Labels');
      await choose(page, 'More', 'Snooze');
      await dialog('Snooze until');
      await button(page, 'Delete').click();
      await screen('toast', button(page, 'Undo'));
    });

    await test.step('reading', async () => {
      await read(page, 'Offers');
      await screen('html mail', button(page, 'Show images'));
      await mailFrame(page).getByRole('link').click();
      await dialog('This link leads somewhere else');
      await button(page, 'More').click();
      await screen('menu', menuItem(page, 'Text encoding'));
      await menuItem(page, 'Text encoding').click();
      await dialog('Text encoding');
      await back(page);
      await messageRows(page).filter({ hasText: 'Plans' }).click();
      await expect(page.getByRole('group', { name: 'Your answer' })).toBeVisible();
      await article(page)
        .getByRole('button', { name: /^to .me/ })
        .click();
      await screen('conversation', button(page, 'Save to contacts'));
      await button(page, /^notes\.txt/).click();
      await expect(page.getByRole('dialog')).toContainText('Bring a pencil.');
      await dialog('notes.txt');
      await back(page);
    });

    await test.step('searching', async () => {
      await button(page, 'Search').click();
      await screen('search', page.getByText('Type a word'));
      await button(page, 'More filters').click();
      await dialog('More filters');
      await page.getByRole('searchbox').fill('subject:offers');
      await expect(page).toHaveURL(/offers/);
      await screen('results', page.getByText('1 result'));
      await button(page, 'Close search').click();
    });

    await test.step('writing', async () => {
      await compose(page, { To: 'otto@example.org,', Subject: 'Tickets', Message: 'Here they are.' });
      const choosing = page.waitForEvent('filechooser');
      await button(page, 'Attach files').click();
      await (
        await choosing
      ).setFiles({ name: 'tickets.txt', mimeType: 'text/plain', buffer: Buffer.from('Row 7') });
      await button(page, 'Rich text').click();
      await expect(button(page, 'Bold')).toBeVisible();
      await screen('editor', button(page, 'Remove tickets.txt'));
      await button(page, 'Link').click();
      await dialog('Link');
      await choose(page, 'More', 'Discard draft');
      await dialog('Discard this draft?');
      await choose(page, 'More', 'Send later');
      await page.getByLabel('Another time').fill('2098-01-01T08:00');
      await button(page, 'Schedule').click();
      await follow(page, 'Outbox');
      await screen('outbox', button(page, 'Send now'));
    });

    await test.step('settings', async () => {
      await visit(page, 'settings');
      await screen('settings', button(page, 'Set a passcode'));
      for (const name of ['Outgoing server', 'Keyboard shortcuts', 'Install Zest', 'Set a passcode']) {
        await button(page, name).click();
        await dialog(name);
      }
      await visit(page, 'folders');
      await screen('folder list', button(page, /Archive/));
      await choose(page, 'Options of Archive', 'Use as');
      await dialog('Archive');
      await button(page, 'New folder').click();
      await dialog('New folder');
      await visit(page, 'storage');
      await screen('storage', page.getByRole('meter'));
      await button(page, /^Inbox/).click();
      await dialog('Inbox');
      await visit(page, 'identities');
      await screen('identities', button(page, 'Add an identity'));
      await button(page, 'Add an identity').click();
      await screen('identity', field(page, 'Signature'));
      await visit(page, 'contacts');
      await button(page, 'New contact').click();
      await field(page, 'Email address').fill('otto@example.org');
      await screen('contact', button(page, 'Save'));
      await button(page, 'Save').click();
      await screen('contacts', field(page, 'Find a contact'));

      for (const [path, proof] of Object.entries({
        rules: page.getByRole('radiogroup', { name: 'Important' }),
        notifications: page.getByRole('radio', { name: 'Never' }),
        devices: page.getByRole('listitem'),
        activity: page.getByRole('log'),
        drafts: page.getByText('Nothing is waiting'),
        open: button(page, 'Choose a file'),
        'folder/999': link(page, 'Go to the inbox'),
      })) {
        await visit(page, path);

        await screen(path, proof);
      }
    });

    await test.step('several accounts, and the lock', async () => {
      await visit(page, 'settings');
      await link(page, 'Add account').click();
      await button(page, 'Try the demo').click();
      await upToDate(page);
      await button(page, 'Folders').click();
      await screen('accounts', link(page, 'All accounts'));
      await link(page, 'All accounts').click();
      await screen('all accounts', row(page, 'Offers'));

      await follow(page, 'Settings');
      await button(page, 'Set a passcode').click();
      for (const box of await page.getByRole('dialog').getByLabel('New passcode').all())
        await box.fill('a few plain words');
      await button(page, 'Save').click();
      await button(page, 'Lock now').click();
      await screen('locked', button(page, 'Unlock'));
    });

    expect(motions).toEqual([]);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await button(page, 'Forgot your passcode?').click();
    await expect.poll(() => motions.join()).toContain('rise');
  });
});

test.describe('on a desktop', () => {
  test.use({ deviceOptions: { ...DESKTOP, reducedMotion: 'reduce' } });

  test('the focus is never lost, and changes are announced', async ({ page, user, signIn, bridge }) => {
    const focused = (target: Locator) => expect(target).toBeFocused();
    const onRow = (subject: string) => focused(row(page, subject).getByRole('link'));
    const announced = (words: string) =>
      expect(page.locator('[aria-live=polite]', { hasText: words })).toHaveCount(1);
    async function press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    }
    async function tabTo(target: Locator, key = 'Tab') {
      await expect(target).toBeVisible();
      const arrived = () => target.evaluate((element) => element.matches(':focus-visible'));
      for (let stops = 0; stops < 30 && !(await arrived()); stops++) await press(key);
      await focused(target);
    }
    await deliverAll(user, ['One', 'Two', 'Three', 'Four']);
    await signIn(page);
    await focused(title(page, 'Inbox'));

    await test.step('a menu, and a dialog from it, give the focus back', async () => {
      await tabTo(button(page, 'Folder options'));
      await press('Enter');
      await focused(menuItem(page, 'Select all'));
      await press('ArrowDown');
      await focused(menuItem(page, 'Sort and filter'));
      await press('Escape');
      await focused(button(page, 'Folder options'));
      await expect(page.locator('dialog')).toHaveCount(0);
      await press('?');
      await expect(page.getByRole('dialog')).toBeVisible();
      await press('Escape');
      await expect(page.locator('dialog')).toHaveCount(0);
      await focused(button(page, 'Folder options'));
    });

    await test.step('when a row or a toast goes, the list goes on', async () => {
      await tabTo(row(page, 'One').getByRole('link'));
      await press('ArrowDown', 'Space');
      await announced('Selection: 1');
      await tabTo(button(page, 'Archive'), 'Shift+Tab');
      await press('Enter');
      await announced('Message archived');
      await onRow('Three');
      await onServer(user, 'Archive').toEqual(['Two']);
    });

    await test.step('new mail is announced, and leaves the focus where it is', async () => {
      await upToDate(page);
      await user.deliver({ subject: 'Five' });
      await announced('New in the inbox: 1');
      await expect(row(page, 'Five')).toBeVisible();
      await onRow('Three');
    });

    await test.step('a message is read and deleted', async () => {
      await press('Enter');
      await tabTo(button(page, 'Delete'));
      await press('Enter');
      await announced('Message moved to the trash');
      await onRow('Four');
    });

    await test.step('a search says what it found, and a screen takes the focus', async () => {
      await press('/');
      await focused(page.getByRole('searchbox'));
      await page.keyboard.type('four');
      await expect(page).toHaveURL(/q=four/);
      await announced('1 result');
      await press('Escape');
      await expect(title(page, 'Inbox')).toBeVisible();
      await tabTo(link(page, 'Settings'), 'Shift+Tab');
      await press('Enter');
      await focused(title(page, 'Settings'));
      await expect(page.locator('[aria-live=assertive]')).toHaveText('Settings · Zest');
      await tabTo(button(page, 'Back'), 'Shift+Tab');
      await press('Enter');
      await focused(title(page, 'Inbox'));
    });

    await test.step('three panes, offline and right to left', async () => {
      await row(page, 'Four').click();
      await expect(article(page)).toContainText('Hello.');
      await bridge.stop();
      await expect(connectionStatus(page)).toHaveText(/Offline/);
      await expect(connectionStatus(page)).toHaveAttribute('aria-busy', 'false');
      // Wide enough for three panes at either size of text, since `matchMedia` may not report a change of it.
      await page.setViewportSize({ width: 2200, height: 1000 });
      await expectAccessible(page, 'desktop');

      await page.evaluate(() => (document.dir = 'rtl'));
      const edge = page.getByRole('separator', { name: 'folder pane' });
      await edge.press('ArrowLeft');
      await expect(edge).toHaveAttribute('aria-valuenow', '17');
    });

    await test.step('mail that an undo brings back is not announced as new', async () => {
      await tick(page, 'One');
      await announced('Selection: 1');
      await press('e');
      await expect(link(page, 'Archive')).toContainText('2 unread');
      await announced('Selection cleared');
      await press('z');
      await expect(link(page, 'Archive')).toContainText('1 unread');
      await announced('Selection cleared');
    });
  });
});
