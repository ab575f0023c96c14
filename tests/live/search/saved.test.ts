import { describe, expect, test, vi } from 'vitest';
import { testEngine, type TestEngine } from '../../support/engine';
import { glance, search, searcherOn, VIEWER } from '../../support/searching';
import { servers, type ServerChoice } from '../../support/syncing';

const server = servers();
const ENTRY = '/private/vendor/zest/searches';
const named = (name: string) => ({ name, text: 'from:ada "東京"', folder: 'INBOX' });
const names = (app: TestEngine) =>
  expect.poll(async () => (await app.search.saved(1)).map(({ name }) => name));
const settled = (app: TestEngine) =>
  expect.poll(async () => (await app.connection.activity(1)).tasks).toEqual([]);

async function reconnect(app: TestEngine) {
  await app.settings.set({ networkMode: 'offline' });
  await app.settings.set({ networkMode: 'saver' });
  await app.upToDate();
  await settled(app);
}

test('what two devices save and remove is merged', async () => {
  const phone = await searcherOn(server({}));
  await phone.app.search.save(1, 'a', named('Ada'));
  await phone.rest();
  const laptop = await testEngine();
  await laptop.signIn(await server({}), phone.user);
  await expect.poll(() => laptop.search.saved(1)).toEqual([{ id: 'a', ...named('Ada') }]);

  await phone.goOffline();
  await phone.app.search.save(1, 'b', named('Ben'));
  await laptop.search.save(1, 'a', null);
  await laptop.search.save(1, 'c', named('Cy'));
  await settled(laptop);
  await reconnect(phone.app);
  await names(phone.app).toEqual(['Ben', 'Cy']);
  await phone.rest();
  await reconnect(laptop);
  await names(laptop).toEqual(['Ben', 'Cy']);
});

// Cyrus offers METADATA, but refuses entries that it has not been told of.
test.each<ServerChoice>(['bare', 'Cyrus'])(
  'on %s they stay on the device, within their limits',
  async (choice) => {
    const phone = await searcherOn(server(choice));
    const save = (id: number, name = `${id}`) => phone.app.search.save(1, `${id}`, named(name));
    for (let id = 0; id < 30; id++) await save(id);
    await expect(save(30)).rejects.toThrow('too-many-searches');
    await expect(save(0, ' ')).rejects.toThrow('bad-search-name');
    await phone.restart();
    await names(phone.app).toHaveLength(30);
  },
);

test.each([
  ['a later format is left alone', '{"format":2}', false],
  [
    'damage is written over',
    '{"format":1,"searches":[null,{"id":"x","changedAt":1,"search":{"name":7}}]}',
    true,
  ],
])('%s', async (_, stored, written) => {
  const phone = await searcherOn(server({}));
  await phone.elsewhere(`SETMETADATA INBOX (${ENTRY} ${JSON.stringify(stored)})`);
  await phone.app.search.save(1, 'a', named('Ada'));
  await phone.rest();
  await names(phone.app).toEqual(['Ada']);
  expect(phone.commands().some((command) => command.startsWith('SETMETADATA'))).toBe(written);
});

test('an open search asks the server about new mail alone, in any of its folders', async () => {
  const phone = await searcherOn(server({}), { messages: 50 });
  const found = expect.poll(async () => (await search(phone.app, 'zebra in:all')).subjects);
  await found.toEqual([]);
  await phone.user.deliver({ subject: 'Near', text: 'zebra', date: new Date(2026, 0, 1) });
  await phone.user.deliver(
    { subject: 'Far', text: 'zebra', date: new Date(2026, 0, 2) },
    { folder: 'Archive' },
  );
  await found.toEqual(['Far', 'Near']);
  expect(phone.user.commands().join('\n')).toMatch(/ UID 51 UNDELETED/);
});

describe.each<[string, ServerChoice, RegExp]>([
  ['CONTEXT=SEARCH', {}, /^UID SEARCH RETURN \(UPDATE COUNT\) UNDELETED FLAGGED$/],
  [
    'CONTEXT=SORT',
    { profile: ['IDLE', 'ESEARCH', 'SORT', 'ESORT', 'CONTEXT=SEARCH', 'CONTEXT=SORT'] },
    /^UID SORT RETURN \(UPDATE/,
  ],
  ['asking about what changed', 'QRESYNC', /^UID SEARCH RETURN \(ALL\) UID 7 UNDELETED/],
  ['asking again, where changes name no UID', 'ESEARCH', /^UID SEARCH RETURN \(ALL\) UNDELETED/],
])('a saved search stays current by %s', (name, choice, command) => {
  test('for mail that the device does not hold, and after the link was down', async () => {
    const phone = await searcherOn(server(choice), { messages: 200 });
    const flag = (change: string, uids: string) =>
      phone.elsewhere('SELECT INBOX', `UID STORE ${uids} ${change}FLAGS (\\Flagged)`);
    const starred = () => search(phone.app, 'is:starred', { saved: true });
    const found = expect.poll(async () => (await starred()).rows.map(({ ref }) => ref.uid));
    await phone.elsewhere(
      'SELECT INBOX',
      'UID STORE 1:* -FLAGS (\\Flagged)',
      'UID STORE 50 +FLAGS (\\Flagged)',
    );
    await phone.app.mail.refresh(1);
    await phone.rest();
    await found.toEqual([50]);
    await phone.rest();

    const before = phone.commands().length;
    await flag('+', '7');
    await found.toEqual([50, 7]);
    await flag('-', '50');
    await found.toEqual([7]);
    expect(phone.commands().filter((each) => command.test(each))).not.toEqual([]);
    const asked = phone
      .commands()
      .slice(before)
      .filter((each) => each.includes('FLAGGED'));
    expect(asked.length === 0).toBe(name.startsWith('CONTEXT'));

    // What I change myself stays in sight.
    await phone.act((await starred()).rows[0], { kind: 'star', on: false });
    await phone.rest();
    await phone.goOffline();
    await flag('+', '90');
    await phone.app.settings.set({ networkMode: 'saver' });
    await found.toEqual([90, 7]);

    await phone.rest();
    await phone.app.search.close(VIEWER);
    await phone.rest();
    expect(phone.commands().some((each) => each.startsWith('CANCELUPDATE'))).toBe(name.startsWith('CONTEXT'));
  });
});

test('a row that another client unstars leaves, though a page looks before that is stored', async () => {
  const phone = await searcherOn(server('QRESYNC'), { messages: 2 });
  const found = expect.poll(async () =>
    (await search(phone.app, 'is:starred')).rows.map(({ ref }) => ref.uid),
  );
  await phone.elsewhere('SELECT INBOX', 'UID STORE 1:2 +FLAGS (\\Flagged)');
  await found.toEqual([2, 1]);
  await phone.rest();

  const { backend } = phone.app;
  const write = backend.write.bind(backend);
  vi.spyOn(backend, 'write').mockImplementation(async (changes) => {
    if (changes.some(({ table }) => table === 'blocks')) {
      void glance(phone.app, 'is:starred');
      await new Promise(setImmediate);
    }
    return write(changes);
  });
  await phone.elsewhere('SELECT INBOX', 'UID STORE 2 -FLAGS (\\Flagged)');
  await found.toEqual([1]);
});
