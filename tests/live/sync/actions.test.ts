import { describe, expect, test, vi } from 'vitest';
import { MemoryBackend } from '$lib/store/memory';
import { expunging, phoneOn, RUNGS, servers, subjects, type Phone } from '../../support/syncing';

const server = servers();
const changes = (phone: Phone) =>
  phone.commands().filter((command) => /^(UID )?(STORE|MOVE|COPY|EXPUNGE)/.test(command));

// MOVE; COPY with UID EXPUNGE; the fallback of RFC 4315.
describe.each(['QRESYNC', 'ESEARCH', 'bare'] as const)('on %s', (rung) => {
  test('actions made offline show at once, survive a kill and are replayed', async () => {
    const phone = await phoneOn(server(rung), { messages: 20 });
    await phone.elsewhere('SELECT INBOX', 'STORE 1:* FLAGS ()');
    await phone.app.mail.refresh(phone.account);
    await phone.expectMirror();
    await phone.goOffline();
    const rows = await phone.cached();
    await phone.act(rows[0], { kind: 'star', on: true });
    await phone.act(rows[1], { kind: 'keyword', keyword: 'Work', on: true });
    await phone.act(rows[2], { kind: 'archive' });
    await phone.act(rows[3], { kind: 'delete' });
    await phone.act(rows[4], { kind: 'junk' });
    await phone.act(rows[5], { kind: 'destroy' });
    await phone.act(rows[6], { kind: 'copy', to: (await phone.app.folder('Sent')).folder });
    await phone.act(await phone.cached('Archive'), { kind: 'read', on: true });
    await phone.restart();

    expect((await phone.cached()).slice(0, 3)).toMatchObject([
      { starred: true },
      { keywords: ['Work'] },
      { key: rows[6]!.key },
    ]);
    expect(await phone.cached('Archive')).toMatchObject([{ key: rows[2]!.key, unread: false }]);
    expect(await phone.folderView()).toMatchObject({ total: 16, unread: 16 });
    expect(await phone.app.status()).toMatchObject({ phase: 'offline', waitingActions: 8 });

    await phone.goOnline();
    await phone.expectMirror();
    const inbox = await phone.user.messages();
    expect(inbox.slice(-3)).toMatchObject([{ uid: 14 }, { flags: ['Work'] }, { flags: ['\\Flagged'] }]);
    expect(await phone.user.messages('Archive')).toMatchObject([
      { subject: rows[2]!.heading.subject, flags: ['\\Seen'] },
    ]);
    for (const [folder, i] of Object.entries({ Trash: 3, Junk: 4, Sent: 6 })) {
      expect(subjects(await phone.user.messages(folder))).toEqual(subjects([rows[i]!]));
      await phone.expectMirror(folder);
    }
  });

  test.each(['before', 'after'])('undo %s the replay puts everything back', async (when) => {
    const phone = await phoneOn(server(rung), { messages: 10 });
    const state = async () =>
      (await phone.user.messages()).map(({ subject, flags }) => [subject, flags]).sort();
    const [before, rows] = [await state(), await phone.cached()];
    if (when === 'before') await phone.goOffline();
    const ids = [
      await phone.act(rows, { kind: 'read', on: true }),
      await phone.act(rows.slice(0, 3), { kind: 'delete' }),
      await phone.act(rows.slice(3, 5), { kind: 'copy', to: (await phone.app.folder('Sent')).folder }),
    ];
    if (when === 'after') await phone.rest();
    for (const id of ids.reverse()) await phone.app.mail.undo(id);
    const looks = (list: typeof rows) => list.map((row) => [row.heading, row.unread]);
    await expect.poll(async () => looks(await phone.cached())).toEqual(looks(rows));
    await phone.goOnline();
    await phone.expectMirror();
    expect(await state()).toEqual(before);
    expect([await phone.user.messages('Trash'), await phone.user.messages('Sent')]).toEqual([[], []]);
    if (when === 'before') expect(changes(phone)).toEqual([]);
  });

  test("another client's \\Deleted messages are never expunged", async () => {
    const phone = await phoneOn(server(rung), { messages: 5 });
    const rows = await phone.cached();
    await phone.elsewhere('SELECT INBOX', 'UID STORE 1:2 FLAGS (\\Deleted)');
    await phone.act(rows[0], { kind: 'archive' });
    await phone.act(rows[1], { kind: 'destroy' });
    await phone.rest();
    expect(await phone.user.messages()).toMatchObject([
      { uid: 1, flags: ['\\Deleted'] },
      { uid: 2, flags: ['\\Deleted'] },
      { uid: 3 },
    ]);
  });

  test('a cut at any point of a move leaves one copy, and what waited behind it follows the message', async () => {
    const phone = await phoneOn(server(rung), { messages: 60 });
    await phone.elsewhere('SELECT INBOX', 'UID STORE 1 FLAGS (\\Deleted)', 'UID STORE 2:* FLAGS ()');
    const moved: unknown[] = [];
    for (let cutAt = 1, wasCut = true; wasCut && cutAt < 25; cutAt++) {
      const pair = (await phone.app.list()).slice(0, 2);
      moved.push(...subjects(pair));
      await phone.rest();
      // The link breaks just after the server has been sent the nth flight, so its answer is lost.
      let flights = 0;
      wasCut = false;
      const cut = phone.link.cutWhen(({ direction }) => direction === 'up' && ++flights === cutAt, {
        deliver: true,
      });
      void cut.then(() => (wasCut = true));
      await Promise.all([phone.act(pair, { kind: 'archive' }), phone.act(pair, { kind: 'star', on: true })]);
      await expect.poll(async () => wasCut || (await phone.app.status()).phase === 'up-to-date').toBe(true);
      if (wasCut) await phone.restart();
      else flights = cutAt;
      await phone.rest();

      const archive = await phone.user.messages('Archive');
      expect(subjects(archive).sort()).toEqual(moved.toSorted());
      expect(archive.map(({ flags }) => flags)).toEqual(moved.map(() => ['\\Flagged']));
      const inbox = await phone.user.messages();
      expect([inbox.length, inbox[0]]).toMatchObject([60 - moved.length, { uid: 1, flags: ['\\Deleted'] }]);
    }
    expect(moved.length).toBeGreaterThan(4);
    expect(await phone.app.connection.notices()).toEqual([]);
  });

  test('an action on a whole folder covers what was there at the tap, fetched or not', async () => {
    const phone = await phoneOn(server(rung), { messages: 1200 });
    const [inbox, trash] = [await phone.app.folder(), await phone.app.folder('Trash')];
    const [kept] = await phone.cached();
    await phone.goOffline();
    await phone.app.mail.act('read', { allOf: inbox }, { kind: 'read', on: true });
    await phone.app.mail.act('delete', { allOf: inbox, except: [kept!.ref] }, { kind: 'delete' });
    expect(await phone.app.mail.rows(inbox, 0, 30)).toMatchObject({ total: 1 });
    expect(await phone.folderView()).toMatchObject({ total: 1, unread: 0 });
    expect(await phone.folderView('Trash')).toMatchObject({ total: 1199, unread: 0 });
    await phone.user.deliver({ subject: 'Later' });
    await phone.goOnline();
    await phone.expectMirror();
    expect(await phone.user.messages()).toMatchObject([{ uid: 1200 }, { subject: 'Later', flags: [] }]);

    await phone.rest();
    expect(await phone.folderView('Trash')).toMatchObject({ total: 1199, unread: 0 });
    await phone.goOffline();
    await phone.app.mail.act('empty', { allOf: trash }, { kind: 'destroy' });
    await phone.user.deliver({ subject: 'Binned later' }, { folder: 'Trash' });
    await phone.goOnline();
    await phone.expectMirror('Trash');
    expect(subjects(await phone.user.messages('Trash'))).toEqual(['Binned later']);
  });
});

test('a cut in a copy that several actions share makes no duplicate', async () => {
  const phone = await phoneOn(server('ESEARCH'), { messages: 520 });
  const rows = await phone.app.list('INBOX', 0, 520);
  await phone.goOffline();
  await phone.act(rows[0], { kind: 'archive' });
  await phone.act(rows.slice(1), { kind: 'archive' });
  // The first command holds the lowest 500 UIDs, and so none of the first action's.
  const cut = phone.link.cutWhen(({ text }) => text.includes('[COPYUID'));
  await phone.goOnline();
  await cut;
  await phone.rest();
  expect([(await phone.user.messages()).length, (await phone.user.messages('Archive')).length]).toEqual([
    0, 520,
  ]);
});

test.each(['copy', 'move'] as const)(
  'a message that is expunged under a %s holds no other back',
  async (kind) => {
    let tries = 0;
    const holdFirstTry = (flight: string) => {
      if (/UID (COPY|MOVE)/.test(flight) && ++tries === 1) phone.link.silence();
      return flight;
    };
    const phone = await phoneOn(server('QRESYNC'), { messages: 3, meddler: { up: holdFirstTry } });
    await phone.act(await phone.cached(), { kind, to: (await phone.app.folder('Archive')).folder });
    await expect.poll(() => tries).toBe(1);
    await phone.elsewhere('SELECT INBOX', ...expunging('2'));
    phone.link.restore();
    await phone.rest();
    expect(await phone.user.messages('Archive')).toHaveLength(2);
    expect(await phone.app.connection.notices()).toEqual([]);
  },
);

test('a message whose mark was off when the link broke can be deleted for good', async () => {
  const phone = await phoneOn(server('bare'), { messages: 3 });
  const [first, second] = await phone.cached();
  await phone.elsewhere('SELECT INBOX', `UID STORE ${second!.ref.uid} +FLAGS.SILENT (\\Deleted)`);
  phone.link.refuse();
  const cut = phone.link.cutWhen(({ direction, text }) => direction === 'up' && text.includes(' EXPUNGE'));
  await phone.act(first, { kind: 'destroy' });
  await cut;
  await phone.goOffline();
  await phone.act(second, { kind: 'destroy' });
  phone.link.restore();
  await phone.goOnline();
  await phone.rest();
  expect(await phone.user.messages()).toHaveLength(1);
});

test('actions are coalesced into few commands', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 10 });
  await phone.goOffline();
  const rows = await phone.cached();
  for (const row of rows.slice(0, 4)) {
    await phone.act(row, { kind: 'read', on: true });
    await phone.act(row, { kind: 'archive' });
  }
  for (const on of [true, false, true]) await phone.act(rows[5], { kind: 'star', on });
  await phone.goOnline();
  await phone.rest();
  expect(changes(phone)).toEqual([
    'UID STORE 7:10 +FLAGS.SILENT (\\Seen)',
    'UID MOVE 7:10 Archive',
    'UID STORE 5 +FLAGS.SILENT (\\Flagged)',
  ]);
});

test('a selection of thousands goes in commands of bounded length', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 4000 });
  const { ref } = (await phone.cached())[0]!;
  const messages = Array.from({ length: 2000 }, (_, i) => ({ ...ref, uid: 2 * i + 1 }));
  await phone.app.mail.act('star', { messages }, { kind: 'star', on: true });
  await phone.app.mail.act('archive', { messages }, { kind: 'archive' });
  await phone.rest();
  expect(Math.max(...phone.commands().map((command) => command.length))).toBeLessThan(1000);
  const archive = await phone.user.messages('Archive');
  expect(archive.filter(({ flags }) => flags.includes('\\Flagged'))).toHaveLength(2000);
});

test('COPYUID carries the cached rows and their content along', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 10 });
  const rows = (await phone.cached()).slice(0, 3);
  const contentIds = async (folder: number) =>
    (await phone.app.store.list('messages', [phone.account, folder])).map(({ contentId }) => contentId);
  const before = (await contentIds(1)).slice(-3);
  await phone.act(rows, { kind: 'archive' });
  await phone.rest();
  await phone.goOffline();
  expect(subjects(await phone.cached('Archive'))).toEqual(subjects(rows));
  const archive = await phone.app.folder('Archive');
  expect(await contentIds(archive.folder)).toEqual(before);
  expect(await phone.app.mail.row(rows[0]!.ref)).toMatchObject({ ref: { ...archive, uid: 3 } });
});

test('a refused action is rolled back and explained, and does not block the next', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 3 });
  await phone.app.folders.create(phone.account, 'Doomed');
  await phone.goOffline();
  const rows = await phone.cached();
  await phone.act(rows[0], { kind: 'archive' });
  await phone.act(rows[1], { kind: 'keyword', keyword: 'x'.repeat(80), on: true });
  await phone.act(rows[2], { kind: 'delete' });
  await phone.elsewhere('DELETE Doomed');
  await phone.act(rows[1], { kind: 'move', to: (await phone.app.folder('Doomed')).folder });
  await phone.goOnline();
  await phone.expectMirror();
  expect(await phone.cached()).toMatchObject([{ key: rows[1]!.key, keywords: [] }]);
  const notices = await phone.app.connection.notices();
  expect(notices.map(({ undone }) => undone).sort()).toEqual(['flag', 'move']);
  expect(notices.find(({ undone }) => undone === 'flag')!.problem.detail).toMatch(/too long/);
  expect(notices.find(({ undone }) => undone === 'move')!.problem.code).toBe('folder-gone');
});

test('a rollback and its notice are one transaction', async () => {
  const backend = new MemoryBackend();
  const phone = await phoneOn(server('QRESYNC'), { messages: 1, backend });
  await phone.goOffline();
  await phone.act(await phone.cached(), { kind: 'keyword', keyword: 'x'.repeat(80), on: true });
  const write = vi.spyOn(backend, 'write');
  await phone.goOnline();
  await expect.poll(() => phone.app.connection.notices()).toHaveLength(1);
  const transactions = write.mock.calls.map(([changes]) =>
    changes.map(({ kind, table }) => `${kind} ${table}`),
  );
  expect(transactions.find((changes) => changes.includes('remove journal'))).toContain('put notices');
});

test('a label that IMAP cannot hold is refused before it is journalled', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 1 });
  for (const keyword of ['two words', '\\Deleted', 'a)\r\nb LOGOUT', 'Übung', '']) {
    await expect(phone.act(await phone.cached(), { kind: 'keyword', keyword, on: true })).rejects.toThrow(
      'bad-keyword',
    );
  }
});

test('an action that is asked for twice is done once', async () => {
  const phone = await phoneOn(server('QRESYNC'), { messages: 1 });
  const copy = { kind: 'copy', to: (await phone.app.folder('Sent')).folder } as const;
  const messages = (await phone.cached()).map(({ ref }) => ref);
  for (let times = 0; times < 2; times++) await phone.app.mail.act('same', { messages }, copy);
  await phone.rest();
  expect(await phone.user.messages('Sent')).toHaveLength(1);
});

test('archiving offline with no archive folder makes one', async () => {
  const config = 'namespace inbox {\n mailbox Archive {\n auto = no\n }\n}';
  const phone = await phoneOn(server({ ...RUNGS.bare, config }), { messages: 2 });
  expect(await phone.folderView('Archive')).toBeUndefined();
  await phone.goOffline();
  await phone.act((await phone.cached())[0], { kind: 'archive' });
  expect(await phone.folderView('Archive')).toMatchObject({ role: 'archive', total: 1 });
  await phone.goOnline();
  await phone.expectMirror('Archive');
  expect(await phone.user.messages('Archive')).toHaveLength(1);
});
