import type { Page } from '@playwright/test';
import { button, expect, test } from '../support/app';
import { notificationTray } from '../support/notifications';

test.use({ deviceOptions: { locale: 'de-CH', wholeBrowser: true, permissions: ['notifications'] } });

const cataloguesIn = (urls: string[]) => [
  ...new Set(urls.flatMap((url) => /optional-(de|fr|es|cs)\./.exec(url)?.[1] ?? [])),
];

const cachedUrls = (page: Page) =>
  page.evaluate(async () => {
    const held = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
    return (await Promise.all(held)).flat().map(({ url }) => url);
  });

test('a German device gets German and no other catalogue, offline too, until another is chosen', async ({
  page,
  context,
  user,
  bridge,
  device,
}) => {
  await user.deliver({ subject: 'Grüezi' });
  const requested: string[] = [];
  context.on('request', (request) => requested.push(request.url()));
  await page.goto('/');
  await page.getByRole('textbox', { name: 'E-Mail-Adresse' }).fill(user.address);
  await page.getByLabel('Passwort', { exact: true }).fill(user.password);
  await button(page, 'Anmelden').click();
  await expect(page.getByRole('status', { name: 'Verbindung' })).toHaveText(/^\s*Aktuell/);
  await expect(page.locator('html')).toHaveAttribute('lang', 'de');

  await page.getByText('Grüezi').click();
  await button(page, 'Antworten').first().click();
  await expect(page.getByLabel('Betreff')).toHaveValue('Re: Grüezi');
  await expect(page.getByLabel('Nachricht', { exact: true })).toHaveValue(
    /Am \d\d\.\d\d\.\d{4}, .+ schrieb /,
  );

  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await expect.poll(async () => cataloguesIn(await cachedUrls(page))).toEqual(['de']);
  expect(cataloguesIn(requested)).toEqual(['de']);
  const tray = await notificationTray(context, page);
  await tray.push('unreadable');
  await tray.holds('Zest: Öffnen Sie Zest, um zu sehen, was es Neues gibt.');

  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await bridge.stop();
  page = await device.reopen();
  await page.goto('/');
  await button(page, 'Ordner').click();
  await expect(page.getByRole('link', { name: 'Papierkorb' })).toBeVisible();
  await page.getByRole('link', { name: 'Einstellungen' }).click();
  await page.getByLabel('Zest anzeigen in').selectOption('Čeština');
  await expect(page.getByRole('alert')).toContainText('Diese Sprache konnte nicht geladen werden');

  await bridge.start();
  await page.getByLabel('Zest anzeigen in').selectOption('Čeština');
  await expect(page.getByLabel('Zobrazit Zest v jazyce')).toBeFocused();
  await page.reload();
  await page.getByLabel('Zobrazit Zest v jazyce').selectOption('English');
  await expect(page.getByRole('heading', { name: 'Settings', level: 1 })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');

  await test.step('a start that cannot fetch the chosen catalogue is in English', async () => {
    await bridge.stop();
    await page.evaluate(() => localStorage.setItem('zest.language', 'es'));
    await page.reload();
    await expect(page.getByLabel('Show Zest in')).toHaveValue('es');
  });
});
