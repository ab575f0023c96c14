import type { Page } from '@playwright/test';
import { button, expect, messageRows, test, upToDate } from '../support/app';
import { deliverAll, DESKTOP, folderPane, menuItem, onServer, row } from './mailbox';

test.use({ deviceOptions: DESKTOP });

const folder = (page: Page, name: string) => folderPane(page).getByRole('link', { name });
const ticked = (page: Page) =>
  expect(messageRows(page).filter({ has: page.getByRole('checkbox', { name: 'Select', checked: true }) }));

test('by mouse: select, drag to a folder and resize the panes', async ({
  page,
  user,
  signIn,
  screenshot,
}) => {
  await deliverAll(user, ['One', 'Two', 'Three', 'Four', 'Five']);
  const other = await user.otherClient();
  for (const path of ['Work', 'Work/Maps']) await other.mailboxCreate(path.split('/'));
  await signIn(page);

  await test.step('Control adds to the open message, and Shift with an arrow extends and shrinks', async () => {
    await row(page, 'One').click();
    await expect(page.getByRole('article')).toContainText('One');
    await row(page, 'Three').click({ modifiers: ['Control'] });
    await ticked(page).toHaveText([/One/, /Three/]);
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp']) await page.keyboard.press(`Shift+${key}`);
    await ticked(page).toHaveText([/One/, /Three/, /Four/]);
  });

  await test.step('a ticked row takes the others along, and that can be undone', async () => {
    await row(page, 'Three').dragTo(folder(page, 'Archive'));
    await onServer(user, 'Archive').toEqual(['Four', 'One', 'Three']);
    await expect(page.getByText('No message is open')).toBeVisible();
    await page.keyboard.press('z');
    await onServer(user, 'Archive').toEqual([]);
    await upToDate(page);
    await ticked(page).toHaveCount(0);
    await expect(row(page, 'One')).toContainText('Hello.');
  });

  await test.step("a row's menu acts on it or on the selection", async () => {
    await expect(row(page, 'Three')).toContainText('Hello.');
    await row(page, 'Two').click({ button: 'right' });
    await screenshot(page, 'row-menu');
    await menuItem(page, 'Star').click();
    await onServer(user, 'INBOX', '\\Flagged').toEqual(['Two']);
    await expect(page.locator('dialog')).toHaveCount(0);
    await expect(row(page, 'Two').getByRole('link')).toBeFocused();
    for (const key of ['x', 'ArrowDown', 'x', 'ContextMenu']) await page.keyboard.press(key);
    await expect(page.getByRole('menu', { name: '2 selected' })).toBeVisible();
    await menuItem(page, 'Star').click();
    await onServer(user, 'INBOX', '\\Flagged').toEqual(['Three', 'Two']);
    await button(page, 'Clear selection').click();
    await ticked(page).toHaveCount(0);
  });

  await test.step('its own folder does not take it, a folded one opens, and Control copies', async () => {
    const target = page.locator('[data-drop]');
    await folderPane(page).getByRole('button', { expanded: true }).click();
    await expect(folder(page, 'Maps')).toBeHidden();
    await row(page, 'Two').hover();
    await page.mouse.down();
    // A drag begins with one move and reaches its target with the next.
    const holdOver = async (name: string) => {
      for (let move = 0; move < 2; move++) await folder(page, name).hover();
    };
    await holdOver('Junk');
    await expect(target).toHaveText('Junk');
    await holdOver('Inbox');
    await expect(target).toHaveCount(0);
    await holdOver('Work');
    await expect(folder(page, 'Maps')).toBeVisible();
    await page.keyboard.down('Control');
    await holdOver('Archive');
    await page.mouse.up();
    await page.keyboard.up('Control');
    await onServer(user, 'Archive').toEqual(['Two']);
    await onServer(user, 'INBOX').toHaveLength(5);
  });

  await test.step('panes keep the widths that they are given, and leave room for the message', async () => {
    const edge = (name: string) => page.getByRole('separator', { name });
    const widths = () =>
      expect.poll(() =>
        page
          .getByRole('separator', { name: 'Width' })
          .evaluateAll((edges) => edges.map(({ parentElement }) => parentElement!.offsetWidth)),
      );
    await edge('folder pane').press('ArrowLeft');
    await widths().toEqual([240, 416]);
    const { x, y, width, height } = (await edge('list').boundingBox())!;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 144, y + height / 2);
    await page.mouse.up();
    await widths().toEqual([240, 560]);
    await page.reload();
    await widths().toEqual([240, 560]);
    await row(page, 'Five').click();
    await screenshot(page, 'panes');
    await edge('list').press('End');
    await widths().toEqual([240, 688]);
    await edge('list').dblclick();
    await widths().toEqual([240, 416]);
  });

  await test.step('r, a, f and c lead to the editor', async () => {
    for (const [key, subject] of Object.entries({ r: 'Re: Five', a: 'Re: Five', f: 'Fwd: Five', c: '' })) {
      await expect(page.getByRole('article')).toContainText('Five');
      await page.keyboard.press(key);
      await expect(page.getByRole('textbox', { name: 'Subject' })).toHaveValue(subject);
      await page.goBack();
    }
  });
});
