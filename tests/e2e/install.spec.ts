import { readFileSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { connectionStatus, expect, test, upToDate } from '../support/app';
import { contentFetches } from '../support/content';
import { stillText } from '../support/still';
import { button, follow, row } from './mailbox';

test.use({ deviceOptions: { wholeBrowser: true } });

const controlled = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('Chromium can install it, and every screen then opens with no network', async ({
  page,
  user,
  signIn,
  bridge,
  device,
}) => {
  await user.deliver({ subject: 'Kept', html: '<p>Caf&eacute; at ten</p>' });
  await page.addInitScript(() => {
    const persist = navigator.storage.persist.bind(navigator.storage);
    navigator.storage.persist = () => (sessionStorage.setItem('asked to persist', 'yes'), persist());
  });
  await signIn(page);
  expect(await page.evaluate(() => sessionStorage.getItem('asked to persist'))).toBe('yes');
  await controlled(page);

  const kept = () =>
    page.evaluate(async () => {
      const cache = await caches.open((await caches.keys()).find((name) => name.includes('shell'))!);
      return (await cache.keys()).map(({ url }) => new URL(url).pathname);
    });
  const optional = async () =>
    (await kept()).flatMap((path) => /optional-(\w+)/.exec(path)?.[1] ?? []).sort();
  // What the mail needed before there was a service worker is kept by the next start at the latest.
  await page.reload();
  await expect.poll(optional).toEqual(['html']);
  const precached = (await kept()).filter((path) => !path.includes('optional-'));
  const built = ['/index.html', ...precached.filter((path) => /\.(js|css|svg)$/.test(path))];
  const brotliBytes = built.reduce((sum, path) => sum + statSync(`dist/app${path}.br`).size, 0);
  console.log(`Precached: ${precached.length} files, ${brotliBytes} bytes in Brotli`);
  expect(precached.length).toBeLessThan(80);
  expect(brotliBytes).toBeLessThan(350_000);

  // It is fetched ahead and never opened, which brings the code that reads it.
  const event =
    'BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nUID:1\r\nSUMMARY:Pruning day\r\nEND:VEVENT\r\nEND:VCALENDAR';
  await user.deliver({
    subject: 'Invited',
    text: 'Come.',
    attachments: [{ name: 'day.ics', type: 'text/calendar', content: event }],
  });
  await expect.poll(optional).toEqual(['calendar', 'html']);
  await expect.poll(() => contentFetches(user).join()).toMatch(/UID FETCH 2 .*\[2\]/);
  await expect.poll(() => user.commands().at(-1)).toBe('IDLE');

  const session = await page.context().newCDPSession(page);
  expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
  const { errors, data, url } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  const maskable = JSON.parse(data!).icons.filter(({ purpose }) => purpose === 'maskable');
  expect(maskable).toHaveLength(2);
  for (const { src, sizes } of maskable) {
    const png = await (await page.request.get(new URL(src, url).href)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
  const { screenshots, shortcuts } = JSON.parse(data!);
  for (const { src, sizes } of screenshots) {
    const size = await page.evaluate(async (address) => {
      const { width, height } = await createImageBitmap(await (await fetch(address)).blob());
      return `${width}x${height}`;
    }, new URL(src, url).href);
    expect(size).toBe(sizes);
  }

  const inbox = page.url();
  await expect.poll(() => stillText(page)).toContain('Kept');
  await session.send('Network.clearBrowserCache');
  await bridge.stop();
  const offline = await device.reopen();
  // The page comes with the still of the inbox, which makes no claim about the connection, and then makes way.
  const firstPage = await (await offline.goto(inbox))!.text();
  expect(firstPage).toContain('Kept');
  expect(firstPage).not.toContain('Up to date');
  await expect(row(offline, 'Kept')).toBeVisible();
  expect(await offline.locator('#still').count()).toBe(0);
  await expect(connectionStatus(offline)).toHaveText(/^Offline/);
  await row(offline, 'Invited').click();
  await expect(offline.getByRole('article')).toContainText('Pruning day');
  await button(offline, 'Back').click();
  await row(offline, 'Kept').click();
  await button(offline, 'Reply').first().click();
  await expect(offline.getByLabel('Message', { exact: true })).toHaveValue(/> Café at ten/);
  await offline.goto(inbox);
  await follow(offline, 'Settings');
  await offline.getByRole('link', { name: 'Activity' }).click();
  await expect(offline.getByRole('heading', { name: 'Protocol log' })).toBeVisible();
  for (const shortcut of shortcuts) {
    await offline.goto(new URL(shortcut.url, url).href);
    await expect(offline.getByRole('heading', { name: shortcut.name, level: 1 })).toBeVisible();
  }
});

test('an update is offered, and reloads only the tab that accepts it', async ({
  page,
  signIn,
  screenshot,
}) => {
  await signIn(page);
  await controlled(page);
  const writing = await page.context().newPage();
  await writing.goto('/');
  await follow(writing, 'Manage folders');
  await button(writing, 'New folder').click();
  await writing.getByLabel('Name').fill('Half a nam');

  await page.bringToFront();
  await expect(button(page, 'Reload')).toBeHidden();
  // To a browser, a script at another address is a new release.
  await page.evaluate(() => navigator.serviceWorker.register('/service-worker.js?next').then(() => {}));
  await expect(page.getByText('A new version of Zest is ready.')).toBeVisible();
  await screenshot(page, 'update');
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);

  await writing.bringToFront();
  await writing.waitForFunction(() => navigator.serviceWorker.controller?.scriptURL.endsWith('?next'));
  await expect(writing.getByLabel('Name')).toHaveValue('Half a nam');
  await button(writing, 'Cancel').click();
  await button(writing, 'Back').click();
  await expect(button(writing, 'Reload')).toBeVisible();
});

test('an iPhone is shown how to install it, and then offered notifications, once each', async ({
  page,
  signIn,
  screenshot,
}) => {
  await page.addInitScript(() => Object.assign(navigator, { standalone: false }));
  await signIn(page);
  await expect(button(page, 'Show me how')).toBeVisible();
  await screenshot(page, 'install-hint');
  await button(page, 'Show me how').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /Share/,
    /Add to Home Screen/,
    /sign in/,
  ]);
  await screenshot(page, 'install-steps');
  await button(page, 'Close').click();
  await expect(button(page, 'Show me how')).toBeHidden();
  expect(await page.evaluate(() => localStorage.getItem('zest.install-hint'))).toBe('seen');

  await page.addInitScript(() => {
    const match = matchMedia;
    window.matchMedia = (query) => match(query === '(display-mode: standalone)' ? 'all' : query);
  });
  await page.reload();
  await expect(button(page, 'Set up notifications')).toBeVisible();
  await screenshot(page, 'notify-hint');
  await button(page, 'Set up notifications').click();
  await expect(page.getByRole('radio', { name: 'Never' })).toBeChecked();
  await page.waitForFunction(() => localStorage.getItem('zest.notify-hint'));
});

test.describe('at the first visit', () => {
  test.use({ deviceOptions: { serviceWorkers: 'block' } });

  test('the way to the inbox stays light', async ({ page, context, user }) => {
    const paths = new Set(['/index.html']);
    context.on('request', (request) => {
      const { pathname } = new URL(request.url());
      if (/\.(js|css|svg)$/.test(pathname)) paths.add(pathname);
    });
    const gzipped = (files: string[]) =>
      files.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0);

    // The form does not wait for the engine, and neither does what is typed into it.
    let releaseEngine = () => {};
    const released = new Promise<void>((resolve) => (releaseEngine = resolve));
    await context.route('**/workers/**', (route) => released.then(() => route.continue()));
    await page.goto('/');
    await page.getByRole('textbox', { name: 'Email address' }).fill(user.address);
    await page.getByLabel('Password').fill(user.password);
    await button(page, 'Sign in').click();
    const toSignIn = gzipped([...paths].filter((path) => !path.includes('/workers/')));
    releaseEngine();
    await upToDate(page);
    const toInbox = gzipped([...paths]);
    console.log(`Gzipped bytes: ${toSignIn} to the sign-in screen, ${toInbox} to the inbox`);
    expect([...paths].join()).toContain('/workers/');
    expect(toSignIn).toBeLessThan(90_000);
    expect(toInbox).toBeLessThan(280_000);
  });
});
