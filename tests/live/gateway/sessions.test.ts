import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { GatewayLimits } from '../../../bridge/gateway/base/limits';
import type { DovecotOptions } from '../../support/dovecot';
import { gatewayTo, PLAIN_SERVER } from '../../support/gateway';
import { startLink } from '../../support/link';
import type { Credentials } from '../../support/mail-user';
import { LOOPBACK } from '../../support/net';
import { RawClient } from '../../support/raw-client';
import { expunging, phoneOn, RUNGS, servers, subjects } from '../../support/syncing';

const server = servers();
const PLAIN = { profile: PLAIN_SERVER };

/** So that a busy machine does not turn a resume into RESYNC. */
const PATIENT = { resumeMs: 60_000 };

/** As SELECT takes it. */
const checkpointIn = (responses: string[]) =>
  responses.findLast((response) => response.startsWith('* SESSIONID '))?.slice('* SESSIONID '.length);

async function setUp(gatewayLimits: Partial<GatewayLimits> = {}) {
  const [dovecot, other] = await Promise.all([server(PLAIN), server(RUNGS.CONDSTORE)]);
  const link = await startLink(dovecot.port);
  onTestFinished(() => link.stop());
  const gateway = await gatewayTo(dovecot, {
    gatewayLimits: { ...PATIENT, ...gatewayLimits },
    logLevel: 'info',
    allow: [other.port, link.port].map((port) => `${LOOPBACK}:${port}`),
  });
  const user = await dovecot.addUser();
  await user.seed({ messages: 10 });

  /** Signs in and selects in one flight. */
  async function open(
    from?: string,
    { as = user as Credentials, device = 'phone', select = 'SELECT INBOX', at = dovecot.imapUrl } = {},
  ) {
    const client = new RawClient(gateway.stream(at));
    const flight = [
      `a LOGIN ${as.address} ${as.password}`,
      `b XDEVICE ${device}`,
      `c ${select} (XSESSION${from ? ` (${from})` : ''})`,
      'd UID FETCH 1 (FLAGS) (XRESYNC)',
    ];
    client.write(`${flight.join('\r\n')}\r\n`);
    await client.answer('b');
    const { untagged } = await client.answer('d');
    const said = [...untagged, ...(await client.send('CAPABILITY')).untagged.slice(0, -1)];
    return { client, said, checkpoint: checkpointIn(said)!, resumed: said.includes('* SESSION SELECTED') };
  }

  async function elsewhere(...commands: string[]) {
    const client = await RawClient.signIn(dovecot.direct.imap, user);
    for (const command of ['SELECT INBOX', ...commands]) await client.ok(command);
    client.close();
  }

  async function idle(client: RawClient) {
    client.write('i IDLE\r\n');
    await readUpTo(client, /^\+/);
  }

  const ended = () => user.sessions().map((commands) => commands.includes('LOGOUT'));
  /** Leaves in IDLE, which the gateway ends as it parks the session. */
  async function leave(client: RawClient) {
    const closed = () => gateway.log.filter(({ msg }) => msg === 'relay closed').length;
    const before = closed();
    await idle(client);
    client.close();
    await expect.poll(closed).toBeGreaterThan(before);
  }
  return { dovecot, other, link, user, gateway, open, elsewhere, idle, leave, ended };
}

async function readUpTo(client: RawClient, last: RegExp) {
  const responses = [await client.read()];
  while (!last.test(responses.at(-1)!)) responses.push(await client.read());
  return responses;
}

describe('a session', () => {
  test('outlives its link, and its device is told what it missed and nothing else', async () => {
    const { user, open, elsewhere, leave } = await setUp();
    const first = await open();
    expect(first.said).toContainEqual(expect.stringMatching(/^\* 1 FETCH \(UID 1 FLAGS/));
    await leave(first.client);
    await elsewhere('UID STORE 7 FLAGS (\\Flagged)', ...expunging('2'));
    await user.deliver({ subject: 'New' });

    const second = await open(first.checkpoint);
    expect(second.said.filter((line) => !line.startsWith('* SESSIONID'))).toEqual([
      '* SESSION SELECTED',
      '* FOLDER "INBOX"',
      '* 11 EXISTS',
      '* 2 EXPUNGE',
      expect.stringMatching(/^\* 6 FETCH \(UID 7 FLAGS \(\\Flagged( \\Recent)?\)\)$/),
      'c OK [READ-WRITE] Resumed',
    ]);
    expect((await second.client.ok('FETCH 10 UID')).untagged).toEqual(['* 10 FETCH (UID 11)']);
    expect(user.commands().filter((command) => command.startsWith('SELECT'))).toHaveLength(1);
    // The new connection was only for the sign-in.
    await expect.poll(() => user.sessions()[1]?.at(-1)).toBe('LOGOUT');
  });

  test('repeats what went down with a link that the gateway still took for alive, and then with the next', async () => {
    const { open, elsewhere, idle } = await setUp();
    const first = await open();
    await elsewhere('UID STORE 9 FLAGS (\\Answered)');
    await first.client.ok('UID FETCH 9 (FLAGS)');
    await elsewhere(...expunging('3:4'));
    expect((await first.client.ok('NOOP')).untagged.join()).toContain('EXPUNGE');
    await idle(first.client);

    const second = await open(first.checkpoint);
    const change = expect.stringMatching(/^\* 7 FETCH \(UID 9 FLAGS \(\\Answered/);
    expect(second.said.slice(2, 7)).toEqual([
      ...['* 10 EXISTS', '* 4 EXPUNGE', '* 3 EXPUNGE', expect.stringMatching(/^\* SESSIONID \w{32} \d+$/)],
      change,
    ]);
    await expect(readUpTo(first.client, /never/)).rejects.toThrow('closed');

    // First none of the answer gets through, and then only its beginning.
    const again = await open(first.checkpoint);
    expect(again.said.slice(0, 5)).toEqual(second.said.slice(0, 5));
    const third = await open(checkpointIn(again.said.slice(0, 6)));
    expect(third.said).toContainEqual(change);
    expect(third.said.join()).not.toContain('EXPUNGE');
  });

  test('gives way to RESYNC and a whole SELECT when it cannot vouch for the client', async () => {
    const { open, elsewhere, leave } = await setUp({ sessionEvents: 5 });
    let last = await open();
    async function expectResync(...request: Parameters<typeof open>) {
      last = await open(...request);
      expect(last.said[0]).toBe('* RESYNC');
      expect(last.said.join()).toMatch(/\[UIDVALIDITY \d+\].*c OK.*\* 1 FETCH \(UID 1 FLAGS.*SESSIONID/);
    }
    await elsewhere('UID STORE 1:6 +FLAGS (Many)');
    await expectResync(last.checkpoint);
    await expectResync(last.checkpoint.replace(/ \d+$/, ' 99'));
    await expectResync(last.checkpoint, { select: 'EXAMINE INBOX' });
    await last.client.ok('SELECT Sent');
    await expectResync(last.checkpoint, { select: 'EXAMINE INBOX' });
    await expectResync(last.checkpoint);
    await last.client.ok('LOGOUT');
    await expectResync(last.checkpoint);

    await elsewhere('CREATE Work', 'UID COPY 1 Work');
    const work = await open(undefined, { select: 'SELECT Work' });
    await leave(work.client);
    await elsewhere('RENAME Work Old', 'CREATE Work', 'UID COPY 2 Work');
    await expectResync(work.checkpoint, { select: 'SELECT Work' });
  });

  test('is given up when its connection to the provider has gone silent', async () => {
    const { link, open, leave } = await setUp({ resumeMs: 50 });
    const at = `imap+plain://${LOOPBACK}:${link.port}`;
    const { client, checkpoint } = await open(undefined, { at });
    await leave(client);
    link.silence('open');
    expect((await open(checkpoint, { at })).said).toEqual(
      expect.arrayContaining(['* RESYNC', '* 10 EXISTS']),
    );
  });

  test('is logged out when its time is up', async () => {
    const { open, leave, ended } = await setUp({ parkedMs: 1 });
    const { client, checkpoint } = await open();
    await leave(client);
    await expect.poll(ended).toEqual([true]);
    expect((await open(checkpoint)).said[0]).toBe('* RESYNC');
  });

  test.each([
    [{ parkedPerAccount: 2 }, [true, false, false]],
    [{ parked: 2 }, [false, false, true]],
  ])('is not parked beyond %o', async (limits, loggedOut) => {
    const { open, leave, ended } = await setUp(limits);
    for (const device of ['one', 'two', 'three']) await leave((await open(undefined, { device })).client);
    await expect.poll(ended).toEqual(loggedOut);
  });
});

describe('trust', () => {
  test('only the same user, freshly signed in, on the same device and with the id, reaches a session', async () => {
    const { dovecot, user, gateway, open } = await setUp();
    const owner = await open();
    const neighbour = await dovecot.addUser();

    const theirs = await open(owner.checkpoint, { as: neighbour });
    expect(theirs.said).toEqual(expect.arrayContaining(['* RESYNC', '* 0 EXISTS']));
    expect((await open(owner.checkpoint, { device: 'laptop' })).resumed).toBe(false);

    // The owner's name, which the provider has not accepted: before another's sign-in, and behind it.
    const resume = `y XDEVICE phone\r\nz SELECT INBOX (XSESSION (${owner.checkpoint}))\r\n`;
    const wrong = `w LOGIN ${user.address} wrong\r\n`;
    const own = `x LOGIN ${neighbour.address} ${neighbour.password}\r\n`;
    const attempts = ['', wrong, wrong + own, own + wrong].map(async (signIn) => {
      const client = new RawClient(gateway.stream());
      client.write(signIn + resume);
      expect((await client.answer('z')).untagged.join()).not.toMatch(/SESSION SELECTED|10 EXISTS/);
    });
    await Promise.all(attempts);

    // None of that has touched the owner's link or session.
    await owner.client.ok('NOOP');
    const again = await open(owner.checkpoint);
    expect(again.resumed).toBe(true);
    // An id ends when its successor has been used.
    const last = await open(again.checkpoint);
    expect((await open(owner.checkpoint)).resumed).toBe(false);
    await last.client.ok('NOOP');
    expect(JSON.stringify(gateway.log)).not.toMatch(
      new RegExp(`${user.password}|${owner.checkpoint.slice(0, 32)}`),
    );
  });

  test('a password that has been changed does not resume', async () => {
    const { user, open, leave } = await setUp();
    const { client, checkpoint } = await open();
    const old = { address: user.address, password: user.password };
    await leave(client);
    await user.setPassword('another-password');
    expect((await open(checkpoint, { as: old })).resumed).toBe(false);
    expect((await open(checkpoint, { as: { ...old, password: 'another-password' } })).resumed).toBe(true);
  });

  test('the same name on another server is another user', async () => {
    const { open, dovecot, other } = await setUp();
    const as = { address: 'namesake@example.test', password: 'secret' };
    await Promise.all([dovecot.addUser(as), other.addUser(as)]);
    const { checkpoint } = await open(undefined, { as });
    expect((await open(checkpoint, { as, at: other.imapUrl })).said[0]).toBe('* RESYNC');
    expect((await open(checkpoint, { as })).resumed).toBe(true);
  });
});

test('new mail in IDLE comes in the chosen format ahead of its EXISTS, unless there is too much', async () => {
  const { user, open, elsewhere, idle } = await setUp({ pushedMessages: 2 });
  const { client } = await open();
  for (const format of ['(BODY[])', '(UID RFC822)', '(UID) (UID)', ''])
    expect((await client.send(`XSETPIMAPPREF PIMAP_INBAND_NEW_FORMAT ${format}`)).status).toBe('BAD');
  await client.ok('XSETPIMAPPREF PIMAP_INBAND_NEW_FORMAT (UID ENVELOPE)');
  await idle(client);
  const news = async () =>
    (await readUpTo(client, /EXISTS$/)).filter((line) => /^\* \d+ (FETCH|EXISTS)|^[+i]/.test(line));

  await user.deliver({ subject: 'Pushed' });
  expect(await news()).toEqual([
    expect.stringMatching(/^\* 11 FETCH \(UID 11 ENVELOPE .*"Pushed"/),
    '* 11 EXISTS',
  ]);
  await expect.poll(() => user.commands().at(-1)).toBe('IDLE');
  await elsewhere('UID COPY 1:3 INBOX');
  expect(await news()).toEqual(['* 14 EXISTS']);
  client.write('DONE\r\n');
  expect((await client.answer('i')).status).toBe('OK');
});

describe('the app', () => {
  async function phoneBehindGateway(options: DovecotOptions, messages: number) {
    const dovecot = await server(options);
    const gateway = await gatewayTo(dovecot, { gatewayLimits: PATIENT });
    const phone = await phoneOn({ ...dovecot, port: gateway.port }, { messages });
    const inUse = () => phone.user.sessions().findLast((commands) => !commands.includes('LOGOUT'));
    const idling = () => expect.poll(() => inUse()?.at(-1)).toBe('IDLE');
    const selects = () => phone.user.commands().filter((command) => command.startsWith('SELECT')).length;
    return { phone, gateway, dovecot, idling, selects };
  }

  test.each([
    ['IMAP4rev1', PLAIN],
    ['CONDSTORE', RUNGS.CONDSTORE],
  ])(
    'on %s resumes after a restart, and needs one round trip also when the session is gone',
    async (_, options) => {
      const { phone, dovecot, idling, selects } = await phoneBehindGateway(options, 100);
      async function reconnect(subject: string, changes: string[]) {
        await idling();
        await phone.goOffline();
        await phone.restart();
        await phone.elsewhere('SELECT INBOX', ...changes);
        await phone.user.deliver({ subject });
        phone.link.reset();
        phone.link.allowFlights(1);
        await phone.goOnline();
        await phone.app.upToDate();
        const rows = await phone.cached();
        phone.link.release();
        expect(subjects(rows)).toContain(subject);
        return (uid: number) => rows.find(({ ref }) => ref.uid === uid);
      }

      const resumed = await reconnect('First', ['UID STORE 99 FLAGS (\\Flagged)', ...expunging('5,90')]);
      expect([resumed(99)?.starred, resumed(90), selects()]).toEqual([true, undefined, 1]);

      phone.link.leadTo((await gatewayTo(dovecot)).port);
      const resynced = await reconnect('Second', ['UID STORE 99 FLAGS ()']);
      expect([resynced(99)?.starred, selects()]).toEqual([false, 2]);
      await phone.expectMirror();
    },
  );

  test.each([
    ['IMAP4rev1', PLAIN],
    ['QRESYNC', RUNGS.QRESYNC],
  ])('on %s shows new mail without sending a byte', async (_, options) => {
    const { phone, idling } = await phoneBehindGateway(options, 3);
    // Under QRESYNC the second connection has new mail announced by UID.
    await phone.restart();
    await phone.rest();
    await idling();
    phone.link.reset();
    phone.link.allowFlights(0);
    await phone.user.deliver({ subject: 'Pushed' });
    await expect.poll(async () => subjects(await phone.cached())).toContain('Pushed');
    phone.link.release();
    await phone.expectMirror();
  });

  test('carries on when the gateway has been turned off', async () => {
    // This server does not list its capabilities at sign-in, so only a refusal shows that they have changed.
    const { phone, dovecot, idling } = await phoneBehindGateway({ profile: 'outlook' }, 3);
    await idling();
    await phone.goOffline();
    phone.link.leadTo(dovecot.port);
    await phone.user.deliver({ subject: 'Direct' });
    await phone.goOnline();
    await phone.expectMirror();
    await phone.rest();
    expect(dovecot.takeViolations().join()).toContain('XDEVICE');

    await phone.restart();
    await phone.rest();
    expect(dovecot.takeViolations()).toEqual([]);
  });

  const seeds = (process.env.ZEST_SEEDS ?? '1').split(',').map(Number);
  test.each(seeds)('loses no event, wherever the link is cut (seed %i)', async (seed) => {
    const { phone, gateway, selects } = await phoneBehindGateway(PLAIN, 60);
    await phone.expectMirror();
    const round = fc.record({
      uid: fc.noBias(fc.integer({ min: 1, max: 58 })),
      bytes: fc.noBias(fc.integer({ min: 1, max: 250 })),
    });
    const rounds = fc.sample(round, { seed, numRuns: 12 });
    for (const [turn, { uid, bytes }] of rounds.entries()) {
      await phone.elsewhere(
        'SELECT INBOX',
        `UID STORE ${uid}:${uid + 2} ${turn % 3 ? '+' : '-'}FLAGS (\\Seen \\Flagged)`,
        ...(turn % 2 ? expunging(String(uid + 1)) : []),
      );
      await phone.user.deliver({ subject: `Turn ${turn}` });
      const cut = phone.link.cutAfter('down', turn % 4 ? bytes : bytes * 3);
      let broken = false;
      void cut.then(() => (broken = true));
      await expect.poll(async () => (await phone.app.connection.wake(), broken), { interval: 5 }).toBe(true);
      if (turn % 5 === 4) await phone.restart();
      await phone.app.connection.wake();
      if (turn % 2) await phone.expectMirror();
    }
    // Only a cut just behind an expunge costs a new selection.
    expect(selects(), 'selections at the provider').toBeLessThan(rounds.length);
    expect((await phone.activity()).dropped).toEqual([]);
    expect(gateway.log.filter(({ level }) => level === 'error')).toEqual([]);
  });
});
