import type { Page } from '@playwright/test';
import { expect, messageRows, test, upToDate } from '../support/app';
import { button, deliverAll, drag, follow, middleOf, onServer, row, tick } from './mailbox';

const SMALLEST_TARGET = 44;
const heading = (page: Page, text: string) => page.getByRole('main').getByText(text, { exact: true });
const subject = (page: Page) => page.getByRole('article').getByRole('heading');

/** A control is measured with its label, which takes taps for it. Links in running text are exempt (WCAG 2.5.5). */
const smallTargets = (page: Page) =>
  page.locator('a[href], button, input, select, summary').evaluateAll(
    (controls, smallest) =>
      controls.flatMap((control) => {
        const target = control.closest('label') ?? control;
        if (!target.checkVisibility({ visibilityProperty: true })) return [];
        if (getComputedStyle(target).display === 'inline') return [];
        const { offsetWidth: width, offsetHeight: height } = target as HTMLElement;
        const name = control.ariaLabel ?? target.textContent.trim();
        return Math.min(width, height) < smallest ? `${name}: ${width} by ${height}` : [];
      }),
    SMALLEST_TARGET,
  );

test('by touch: headings, chosen swipes, pull to refresh, next and previous, and large targets', async ({
  page,
  user,
  signIn,
  screenshot,
}) => {
  await deliverAll(
    user,
    Array.from({ length: 12 }, (_, i) => `Old ${i}`),
  );
  for (const [subject, day] of Object.entries({ D: 7, C: 9, B: 10 }))
    await user.deliver({ subject, date: new Date(2026, 2, day, 8) });
  await user.deliver({ subject: 'A', date: new Date(2026, 2, 10, 9) });
  await page.clock.install({ time: new Date(2026, 2, 10, 12) });
  await signIn(page);
  const top = async (text: string) => (await heading(page, text).last().boundingBox())!.y;

  await test.step('each day has a heading, and that of the first row in view stays at the top', async () => {
    await expect(heading(page, 'December 2025')).toBeVisible();
    const order = ['today', 'A', 'B', 'yesterday', 'C', 'Saturday, March 7', 'D', 'December 2025', 'Old 0'];
    const tops = await Promise.all(order.map(top));
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    await screenshot(page, 'days');
    await row(page, 'Old 11').scrollIntoViewIfNeeded();
    await expect(heading(page, 'today')).toBeHidden();
    await expect
      .poll(async () => (await heading(page, 'December 2025').first().boundingBox())?.y)
      .toBe(tops[0]);
    await row(page, 'A').evaluate((row) => row.parentElement!.parentElement!.scrollTo(0, 0));
    await expect(heading(page, 'today')).toBeVisible();
  });

  await test.step('swipes do what was chosen, also after a restart, and can be undone', async () => {
    await follow(page, 'Settings');
    await page.getByLabel('Swipe right').selectOption('Read or unread');
    await page.getByLabel('Swipe left').selectOption('Nothing');
    await screenshot(page, 'swipe-settings');
    expect.soft(await smallTargets(page), 'settings').toEqual([]);
    await page.goto('/');
    await upToDate(page);
    const { y } = await middleOf(row(page, 'B'));
    // On a slow machine a finger that is about to move would pass for one that is held.
    await page.clock.pauseAt(new Date(2026, 2, 10, 13));
    await drag(page, { x: 280, y }, { x: 80, y });
    await drag(page, { x: 100, y }, { x: 300, y });
    await onServer(user, 'INBOX', '\\Seen').toEqual(['B']);
    expect.soft(await smallTargets(page), 'list').toEqual([]);
    // The toast stays in reach while a modal is open.
    await button(page, 'Folder options').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await onServer(user, 'INBOX', '\\Seen').toEqual([]);
    await page.keyboard.press('Escape');
    await expect(row(page, 'B')).toContainText('Unread');
  });

  await test.step('a pull from the top checks for mail', async () => {
    const selects = () => user.commands().filter((command) => command.startsWith('SELECT INBOX')).length;
    await upToDate(page);
    const [before, { x, y }] = [selects(), await middleOf(row(page, 'A'))];
    await drag(page, { x, y }, { x, y: y + 200 });
    await expect.poll(selects).toBeGreaterThan(before);
    await page.clock.resume();
    await upToDate(page);
  });

  await test.step('the reader steps through the list, and Back leads to the list', async () => {
    await row(page, 'B').tap();
    await button(page, 'Previous').tap();
    await expect(subject(page)).toHaveText('A');
    await expect(button(page, 'Previous')).toBeDisabled();
    for (const next of ['B', 'C']) {
      await button(page, 'Next').tap();
      await expect(subject(page)).toHaveText(next);
    }
    await screenshot(page, 'steps');
    expect.soft(await smallTargets(page), 'reader').toEqual([]);
    await page.goBack();
    await expect(messageRows(page).first()).toBeVisible();
  });

  await test.step('a finger can hit every control', async () => {
    const check = async (screen: string, sign: string) => {
      await expect(page.getByText(sign, { exact: true }).last()).toBeVisible();
      expect.soft(await smallTargets(page), screen).toEqual([]);
    };
    await tick(page, 'A');
    await check('selection', '1 selected');
    await button(page, 'Clear selection').click();
    await button(page, 'Folders').click();
    await check('folders', 'Manage folders');
    await page.goBack();
    await button(page, 'Search').click();
    await check('search', 'With attachment');
    await button(page, 'Close search').click();
    await page.getByRole('link', { name: 'Compose' }).click();
    await page.getByLabel('To', { exact: true }).fill('ada@example.org,');
    await check('compose', 'ada@example.org');
    await screenshot(page, 'touch-compose');
  });
});
