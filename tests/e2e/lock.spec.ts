import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { connectionStatus, expect, test, upToDate } from '../support/app';
import { stillText } from '../support/still';
import { inFiles, inIndexedDb } from '../support/traces';
import { compose, field, received, savedOnDevice } from '../support/writing';
import { fillDisk } from './disk';
import { button, follow, row } from './mailbox';

const PASSCODE = 'quince and medlar';
const PASSWORD = 'Tr0ub4dor';
const lockScreen = (page: Page) => page.getByRole('heading', { name: 'Zest is locked' });

async function unlock(page: Page, passcode = PASSCODE) {
  await page.getByLabel('Passcode').fill(passcode);
  await button(page, 'Unlock').click();
}

async function choosePasscode(page: Page, passcode: string, again = passcode) {
  await page.getByLabel('New passcode', { exact: true }).fill(passcode);
  await page.getByLabel('New passcode again').fill(again);
  await button(page, 'Save').click();
}

test('a passcode encrypts what is stored, survives a kill, and locks when unused', async ({
  page,
  user,
  signIn,
  device,
  screenshot,
}) => {
  const credentials = { address: user.address, password: PASSWORD };
  await user.setPassword(PASSWORD);
  await user.deliver({ subject: 'Zanzibar', from: 'okapi@example.org', text: 'The xylophone is late.' });
  await signIn(page, credentials);
  await row(page, 'Zanzibar').click();
  await expect(page.getByRole('article')).toContainText('xylophone');
  await button(page, 'Back').click();
  await expect.poll(() => stillText(page)).toContain('Zanzibar');
  await compose(page, { Subject: 'Quetzal', Message: 'A vuvuzela' });
  await savedOnDevice(page);
  const secrets = ['Zanzibar', 'okapi@example.org', 'xylophone', 'Quetzal', 'vuvuzela', user.address];
  const all = [...secrets, PASSWORD, PASSCODE];
  const files = join(device.profile, 'Default/IndexedDB');
  expect(await inIndexedDb(page, all)).toEqual(secrets);
  // The browser compresses some records, so not every word shows.
  await expect.poll(() => inFiles(files, all)).not.toEqual([]);

  await test.step('turning it on is cut short, and goes on at the next unlock', async () => {
    await page.goto('/1/settings');
    await button(page, 'Set a passcode').click();
    await choosePasscode(page, PASSCODE, 'quince');
    await expect(page.getByRole('alert')).toContainText('differ');
    await choosePasscode(page, '1234');
    await expect(page.getByRole('alert')).toContainText('at least 6 characters');
    await screenshot(page, 'lock-set');
    await fillDisk(page.workers()[0]!, 'messages');
    await choosePasscode(page, PASSCODE);
    await expect(page.getByRole('alert')).toContainText('no room left');
    await screenshot(page, 'lock-migrating');
    // The account is sealed by now, and the mail is not.
    expect(await inIndexedDb(page, ['imap+plain:', 'Zanzibar'])).toEqual(['Zanzibar']);

    page = await device.reopen();
    await page.goto('/1/settings');
    await unlock(page, 'quince and pear');
    await expect(page.getByRole('alert')).toContainText('not the passcode');
    await screenshot(page, 'lock-screen');
    await unlock(page);
    await expect(button(page, 'Lock now')).toBeVisible();
    await page.getByLabel('Lock when unused for').selectOption('15 minutes');
    await button(page, 'Remove the passcode').scrollIntoViewIfNeeded();
    await screenshot(page, 'lock-settings');
    expect(await inIndexedDb(page, all)).toEqual([]);
    // The database that once held them in the clear is gone. When its files go is up to the browser.
    expect(await page.evaluate(() => indexedDB.databases())).toMatchObject([
      { name: expect.stringMatching(/^zest\.\d+$/) },
    ]);
  });

  await test.step('another tab needs no passcode, leads on alone, and tells the history nothing', async () => {
    const first = page;
    page = await device.context.newPage();
    await page.goto('/');
    await expect(row(page, 'Zanzibar')).toBeVisible();
    await first.close();
    await user.deliver({ subject: 'Wombat' });
    await expect(row(page, 'Wombat')).toBeVisible();
    await button(page, 'Search').click();
    await page.getByRole('searchbox').fill('xylophone');
    await expect(row(page, 'Wombat')).toBeHidden();
    await expect(row(page, 'Zanzibar')).toBeVisible();
    await expect(page).toHaveURL(/\?asked=1$/);
    await expect(page).toHaveTitle('Zest');
    await page.goBack();
    await expect(row(page, 'Wombat')).toBeVisible();
    expect(await inIndexedDb(page, [...all, 'Wombat'])).toEqual([]);
    expect(await stillText(page)).toBe('');
    expect(await inFiles(files, ['Wombat', PASSWORD, PASSCODE])).toEqual([]);
  });

  await test.step('it locks after the chosen time, and opens offline', async () => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await device.context.setOffline(true);
    const reloaded = page.waitForEvent('load');
    await page.workers()[0]!.evaluate(() => {
      const { now } = Date;
      const since = now();
      // A minute passes each tenth of a second.
      Date.now = () => since + (now() - since) * 600;
    });
    await reloaded;
    await expect(lockScreen(page)).toBeVisible();
    await unlock(page);
    await expect(row(page, 'Zanzibar')).toBeVisible();
    await device.context.setOffline(false);
  });

  await test.step('the passcode is changed, then removed', async () => {
    await page.goto('/1/settings');
    await unlock(page);
    await expect(page.getByLabel('Lock when unused for')).toHaveValue('15');
    await button(page, 'Change the passcode').click();
    await page.getByLabel('Current passcode').fill(PASSCODE);
    await choosePasscode(page, 'sloe and damson');
    await expect(page.getByRole('dialog')).toBeHidden();
    const reloaded = page.waitForEvent('load');
    await button(page, 'Lock now').click();
    await reloaded;
    await unlock(page, 'sloe and damson');
    await button(page, 'Remove the passcode').click();
    await page.getByLabel('Current passcode').fill('sloe and damson');
    await button(page, 'Remove').click();
    await expect(button(page, 'Set a passcode')).toBeVisible();
    expect(await inIndexedDb(page, all)).toEqual(secrets);
    await page.goto('/');
    await upToDate(page);
  });

  await test.step('without the passcode, all that can be done is to erase', async () => {
    await page.goto('/1/settings');
    await button(page, 'Set a passcode').click();
    await choosePasscode(page, PASSCODE);
    await expect(button(page, 'Lock now')).toBeVisible();
    await page.reload();
    await button(page, 'Forgot your passcode?').click();
    await screenshot(page, 'lock-erase');
    await button(page, 'Erase').click();
    await expect(field(page, 'Email address')).toBeVisible();
    await signIn(page, credentials);
    await expect(row(page, 'Wombat')).toBeVisible();
  });
});

test.describe('on a shared computer', () => {
  test.use({ bridgeArgs: ['--token', 'open sesame, please'], deviceOptions: { wholeBrowser: true } });

  test('mail is read and sent, and nothing is left', async ({
    page,
    user,
    dovecot,
    link,
    device,
    screenshot,
  }) => {
    await user.setPassword(PASSWORD);
    await user.deliver({ subject: 'Zanzibar', html: '<p>The xylophone is late.</p>' });
    await page.goto('/');
    await page.getByLabel(/token/i).fill('open sesame, please');
    await page.getByRole('checkbox', { name: 'This is a shared computer' }).check();
    await button(page, 'Continue').click();
    await field(page, 'Email address').fill(user.address);
    await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await expect(page.getByRole('checkbox', { name: 'This is a shared computer' })).toBeChecked();
    await screenshot(page, 'shared-sign-in');
    await button(page, 'Sign in').click();
    await row(page, 'Zanzibar').click();
    await expect(page.frameLocator('[title=Message]').getByText('xylophone')).toBeVisible();
    await button(page, 'Back').click();
    await upToDate(page);

    const other = await device.context.newPage();
    await other.goto('/');
    await expect(field(other, 'Email address')).toBeVisible();
    await other.close();

    link.refuse();
    link.cut();
    await expect(connectionStatus(page)).toHaveText(/^Offline/);
    await compose(page, { To: 'okapi@example.org', Subject: 'Quetzal', Message: 'A vuvuzela' });
    await button(page, 'Send').click();
    await follow(page, 'Outbox');
    await expect(page.getByRole('list', { name: 'Outbox' })).toContainText('only while Zest is open');
    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    link.restore();
    await page.evaluate(() => dispatchEvent(new Event('online')));
    expect(await received(dovecot, user)).toMatchObject({ subject: 'Quetzal' });

    await device.close();
    // Where a person would be asked, a browser under automation saves the password by itself.
    await rm(join(device.profile, 'Default/Login Data'), { force: true });
    const words = [
      'Zanzibar',
      'xylophone',
      'okapi@example.org',
      'Quetzal',
      'vuvuzela',
      user.address,
      PASSWORD,
    ];
    // The one word that is found shows that the history is among the files.
    expect(await inFiles(device.profile, [...words, '/1/outbox'])).toEqual(['/1/outbox']);
    page = await device.reopen();
    await page.goto('/');
    await expect(page.getByLabel(/token/i)).toBeVisible();
  });
});
