import { createDeflateRaw, createInflateRaw, constants } from 'node:zlib';
import { createInterface } from 'node:readline';
import { Duplex } from 'node:stream';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bridgeTo } from '../../support/bridge-rig';
import { startDovecot, type Dovecot } from '../../support/dovecot';
import { testEngine } from '../../support/engine';
import { gatewayTo, PLAIN_SERVER, relayStream } from '../../support/gateway';
import { RawClient } from '../../support/raw-client';

let dovecot: Dovecot;
beforeAll(async () => void (dovecot = await startDovecot({ profile: PLAIN_SERVER })));
afterAll(() => dovecot.stop());

async function signedIn(messages = 5) {
  const user = await dovecot.addUser();
  await user.seed({ messages });
  const gateway = await gatewayTo(dovecot);
  return { user, gateway, client: await gateway.signIn(user) };
}

test('capabilities are added after the sign-in, wherever they are listed, and STARTTLS is hidden', async () => {
  const user = await dovecot.addUser();
  const client = new RawClient((await gatewayTo(dovecot)).stream());
  expect(await client.read()).toMatch(/^\* OK \[CAPABILITY IMAP4rev1 IDLE UIDPLUS\] /);
  expect((await client.send('STARTTLS')).status).toBe('BAD');
  const { text, untagged } = await client.ok(`LOGIN ${user.address} ${user.password}`);
  const added = /CAPABILITY IMAP4rev1 IDLE UIDPLUS COMPRESS=DEFLATE XDEVICE .*ESEARCH/;
  expect([text, ...untagged].join()).toMatch(added);
  expect((await client.ok('CAPABILITY')).untagged[0]).toMatch(added);
});

test('a flight is answered in order, whoever answers each command', async () => {
  const { user, gateway } = await signedIn();
  const client = new RawClient(gateway.stream());
  const flight = [
    `a LOGIN ${user.address} ${user.password}`,
    'b XDEVICE phone',
    'c SELECT INBOX',
    'd UID SEARCH RETURN (COUNT ALL) ALL',
    'e XDEVICE "not an id"',
    'f SEARCH 2',
    'g NOOP',
  ];
  client.write(`${flight.join('\r\n')}\r\n`);
  const { untagged } = await client.answer('g');
  expect(untagged.map((line) => /^(\w \w+|\* E?SEARCH.*)/.exec(line)?.[0]).filter(Boolean)).toEqual([
    ...['a OK', 'b OK', 'c OK', '* ESEARCH (TAG "d") UID COUNT 5 ALL 1:5', 'd OK'],
    ...['e BAD', '* SEARCH 2', 'f OK'],
  ]);
});

/** A client of a provider that takes any password but `wrong`, and challenges and then refuses any AUTHENTICATE. */
async function beforeScriptedProvider(offer = '') {
  const heard: string[] = [];
  const { bridge, plain } = await bridgeTo(
    (socket) => {
      let waiting: string | undefined;
      const answer = (line: string) => {
        const [tag, name] = line.split(' ');
        const ending = waiting;
        waiting = undefined;
        if (ending) return ending;
        if (name === 'IDLE') waiting = `${tag} OK Done`;
        if (name === 'AUTHENTICATE') waiting = `${tag} NO Refused`;
        if (waiting) return '+ ';
        return line.endsWith('wrong')
          ? `${tag} NO Refused`
          : `${tag} OK [CAPABILITY IMAP4rev1 IDLE${offer}] Done`;
      };
      socket.write('* OK Ready\r\n');
      createInterface(socket)
        .on('error', () => {})
        .on('line', (line) => {
          heard.push(line);
          socket.write(`${answer(line)}\r\n`);
        });
    },
    { gateway: true },
  );
  return { client: new RawClient(relayStream(bridge.url, plain)), heard };
}

const XSMTP = 'XSMTP "smtps://localhost" ada PASSWORD hush';

test.each([
  ['before a sign-in', '', [], XSMTP, 'BAD'],
  ['behind a refused sign-in', '', ['a LOGIN ada wrong'], XSMTP, 'BAD'],
  ['in place of the answer to a challenge', '', ['a AUTHENTICATE PLAIN'], XSMTP, 'BAD'],
  ['in place of DONE', '', ['a LOGIN ada right', 'b IDLE'], XSMTP, 'OK'],
  ['where the provider sends mail itself', ' SENDMAIL', ['a LOGIN ada right'], XSMTP, 'BAD'],
  [
    'with an unknown preference',
    '',
    ['a LOGIN ada right'],
    'XSETPIMAPPREF X 1 PIMAP_OUTBAND_CREDENTIALS hush',
    'BAD',
  ],
])('a command of the gateway does not reach the provider %s', async (_, offer, before, command, status) => {
  const { client, heard } = await beforeScriptedProvider(offer);
  client.write([...before, `c ${command}`, 'd NOOP', ''].join('\r\n'));
  expect((await client.answer('c')).status).toBe(status);
  await expect.poll(() => heard.at(-1)).toBe('d NOOP');
  expect(heard.join()).not.toContain('hush');
});

test.each([
  ['waits to learn the offer', ['b XDEVICE phone']],
  ['waits for all before it', ['b COMPRESS DEFLATE']],
  ['waits for consent', ['b IDLE']],
  ['has a literal', ['b CREATE {1}', 'x']],
  ['is taken for the answer', ['b ID NIL']],
])('a challenge to a token stalls nothing if the next command in its flight %s', async (_, behind) => {
  const { client } = await beforeScriptedProvider();
  client.write(['a AUTHENTICATE XOAUTH2 dG9rZW4=', ...behind, 'z XDEVICE phone', ''].join('\r\n'));
  expect((await client.answer('a')).status).toBe('NO');
  expect(await client.answer('z')).toMatchObject({ status: 'BAD', text: 'Sign in first' });
});

test('literals of any size pass both ways, and one that the provider refuses is never asked for', async () => {
  const { client } = await signedIn();
  await client.ok('SELECT INBOX');
  for (const lines of [1, 10_000]) {
    const message = `Subject: {5}\r\n\r\n${'a OK {7}\r\n* 1 EXPUNGE\r\n'.repeat(lines)}`;
    client.write(`a APPEND INBOX {${message.length}}\r\n`);
    expect(await client.read()).toMatch(/^\+/);
    client.write(`${message}\r\n`);
    expect((await client.answer('a')).status).toBe('OK');
    expect((await client.ok('FETCH * BODY.PEEK[]')).untagged.join()).toContain(message);
  }
  client.write('b APPEND Nowhere {500000}\r\n');
  expect(await client.read()).toMatch(/^b NO \[TRYCREATE\]/);
  await client.ok('NOOP');
});

test('COMPRESS ends at the gateway', async () => {
  const { user, gateway } = await signedIn();
  const stream = gateway.stream();
  stream.write(`a LOGIN ${user.address} ${user.password}\r\nb COMPRESS DEFLATE\r\n`);
  let plain = '';
  for await (const bytes of stream.iterator({ destroyOnReturn: false })) {
    if (/^b OK.*\r\n/m.test((plain += bytes))) break;
  }
  const writable = createDeflateRaw({ flush: constants.Z_SYNC_FLUSH });
  const readable = writable.pipe(stream).pipe(createInflateRaw({ finishFlush: constants.Z_SYNC_FLUSH }));
  const client = new RawClient(Duplex.from({ writable, readable }).on('error', () => {}));
  expect((await client.ok('SELECT INBOX')).untagged).toContain('* 5 EXISTS');
  expect((await client.send('COMPRESS DEFLATE')).text).toMatch(/^\[COMPRESSIONACTIVE\]/);
  expect(user.commands().join()).not.toContain('COMPRESS');
});

test('the engine syncs through it, and hears of new mail in IDLE', async () => {
  const { user, gateway } = await signedIn();
  const engine = await testEngine({ connect: gateway.connect });
  await engine.signIn(dovecot, user);
  expect(await engine.list()).toHaveLength(5);
  await expect.poll(() => user.commands().at(-1)).toBe('IDLE');
  await user.deliver({ subject: 'New' });
  await expect.poll(async () => (await engine.list()).length).toBe(6);
  expect(gateway.log.filter(({ level }) => level === 'error')).toEqual([]);
});

test('the demo works behind it', async () => {
  const demo = { imapUrl: 'imap+demo://demo' };
  const engine = await testEngine({ connect: (await gatewayTo(demo)).connect });
  await engine.signIn(demo, { address: 'demo-gateway@example.org', password: 'any' });
  expect(await engine.list()).toHaveLength(30);
});
