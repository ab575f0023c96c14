import { connectionStatus, expect, messageRows, test, upToDate } from '../support/app';
import { bridgeProcess } from '../support/bridge-process';
import { unusedPorts } from '../support/net';
import { stillText } from '../support/still';
import { button, follow, onServer, star } from './mailbox';

test('a refusal is explained, and what was typed stays', async ({ page, user, screenshot }) => {
  await page.goto('/');
  const [address, password] = [
    page.getByRole('textbox', { name: 'Email address' }),
    page.getByLabel('Password'),
  ];
  await address.fill('nobody');

  await password.fill('wrong');
  await password.press('Enter');
  await expect(page.getByRole('alert')).toContainText('not an email address');

  await address.fill(user.address);
  await password.press('Enter');
  await expect(page.getByRole('alert')).toContainText('did not accept that address and password');
  await expect(password).toHaveValue('wrong');
  await expect(button(page, 'Try the demo')).toBeHidden();
  await screenshot(page, 'sign-in-refused');

  await password.fill(user.password);
  await password.press('Enter');
  await upToDate(page);
  await expect(page.getByText('All clear')).toBeVisible();
  await screenshot(page, 'empty');
});

test('typed settings reach a server over TLS, and each fault is named', async ({
  page,
  user,
  dovecot,
  bridge,
  link,
  screenshot,
}) => {
  const [closed, forbidden] = await unusedPorts(2);
  const allow = [dovecot.tlsPort, closed].flatMap((port) => ['--allow', `${dovecot.host}:${port}`]);
  const distrustful = bridgeProcess(link, ['--imap', dovecot.imapUrl, ...allow]);
  const trustful = bridgeProcess(link, ['--imap', dovecot.imapUrl, ...allow, '--ca-file', dovecot.caFile]);
  await bridge.stop();
  try {
    await distrustful.start();
    await page.goto('/');
    await page.getByRole('textbox', { name: 'Email address' }).fill(user.address);
    await page.getByLabel('Password').fill(user.password);
    await page.getByText('Server settings').click();
    await page.getByLabel('IMAP server').fill(dovecot.host);
    const tryPort = async (port: unknown) => {
      await page.getByRole('group', { name: 'Incoming mail' }).getByLabel('Port').fill(String(port));
      await button(page, 'Sign in').click();
    };
    const faults = [
      [99_999, 'name or port is not valid'],
      [forbidden, 'not allowed to reach'],
      [closed, 'refused the connection'],
      [dovecot.tlsPort, 'certificate cannot be trusted'],
    ] as const;
    for (const [port, words] of faults) {
      await tryPort(port);
      await expect(page.getByRole('alert')).toContainText(words);
    }
    await screenshot(page, 'sign-in-settings');

    await distrustful.stop();
    await tryPort(dovecot.tlsPort);
    await expect(page.getByRole('alert')).toContainText('Zest server cannot be reached');
    await trustful.start();
    await tryPort(dovecot.tlsPort);
    await expect(page.getByRole('dialog', { name: 'Outgoing server' })).toContainText('not allowed to reach');
    await button(page, 'Later').click();
    await upToDate(page);
  } finally {
    await Promise.all([distrustful.stop(), trustful.stop()]);
  }
});

test.describe('on a private bridge with the demo', () => {
  const token = 'a-token-of-some-length';
  test.use({ bridgeArgs: ['--token', token, '--demo'] });

  test('the token comes first, and then the demo opens', async ({ page, screenshot }) => {
    await page.goto('/');
    await page.getByLabel('Access token').fill('guess');
    await button(page, 'Continue').click();
    await expect(page.getByRole('alert')).toContainText('token was not accepted');
    await screenshot(page, 'token');
    await page.getByLabel('Access token').fill(token);
    await button(page, 'Continue').click();
    await expect(button(page, 'Try the demo')).toBeVisible();
    await screenshot(page, 'sign-in');
    await button(page, 'Try the demo').click();
    await upToDate(page);
    await expect(messageRows(page)).toHaveCount(30);
    await screenshot(page, 'demo');
  });
});

test('a changed password is asked for, and nothing is lost meanwhile', async ({
  page,
  user,
  signIn,
  link,
  screenshot,
}) => {
  await user.deliver({ subject: 'Kept' });
  await signIn(page);
  await user.setPassword('another');
  link.cut();
  await expect(page.getByRole('alert')).toContainText('no longer accepts your password');
  await star(page, 'Kept').click();
  await expect(connectionStatus(page)).toHaveText(/^Offline\s+1 change waits/);
  await screenshot(page, 'password-refused');

  await button(page, 'Enter password').click();
  await page.getByLabel('Password').fill('still wrong');
  await button(page, 'Sign in').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('did not accept');
  await screenshot(page, 'password-again');
  await page.getByLabel('Password').fill('another');
  await button(page, 'Sign in').click();
  await upToDate(page);
  await expect(page.getByRole('alert')).toBeHidden();
  await onServer(user, 'INBOX', '\\Flagged').toEqual(['Kept']);
});

test('signing out warns of what waits, and leaves no mailbox behind', async ({
  page,
  user,
  signIn,
  screenshot,
}) => {
  await user.deliver({ subject: 'Private' });
  await signIn(page);
  const inbox = page.url();
  await follow(page, 'Settings');
  await page.getByRole('radio', { name: 'Stay offline' }).check();
  await screenshot(page, 'settings');
  await button(page, 'Back').click();
  await expect(connectionStatus(page)).toHaveText(/^Offline/);
  await expect(button(page, 'Go online')).toBeVisible();
  await star(page, 'Private').click();
  await expect.poll(() => stillText(page)).toContain('Private');

  await follow(page, 'Settings');
  await button(page, 'Sign out').click();
  await expect(page.getByRole('dialog')).toContainText('You will lose what has not reached it: 1 change.');
  await page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click();
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect.poll(() => stillText(page)).toBe('');
  await page.goto(inbox);
  await expect(button(page, 'Sign in')).toBeVisible();
  await signIn(page);
});
