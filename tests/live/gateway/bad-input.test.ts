import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { constants, createInflateRaw, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gatewayLimits, HELD_BYTES, WHOLE_BYTES } from '../../../bridge/gateway/base/limits';
import { Client } from '../../../bridge/gateway/core/client';
import { ClientCommand } from '../../../bridge/gateway/wire/command';
import { Reader } from '../../../bridge/gateway/wire/reader';
import { gatewayTo, PLAIN_SERVER } from '../../support/gateway';
import { literal, RawClient } from '../../support/raw-client';
import { servers } from '../../support/syncing';

const server = servers();
const seed = Number(process.env.ZEST_SEEDS?.split(',')[0] ?? 1);
const MIB = 1024 * 1024;

async function signedIn(limits = {}) {
  const dovecot = await server({ profile: PLAIN_SERVER });
  const [user, gateway] = await Promise.all([
    dovecot.addUser(),
    gatewayTo(dovecot, { gatewayLimits: limits }),
  ]);
  await user.seed({ messages: 3 });
  const errors = () => gateway.log.filter(({ level }) => level === 'error');
  return { dovecot, user, gateway, errors };
}

describe('the reader of commands', () => {
  const bytesOf = async (command: ClientCommand) => {
    const pieces = [];
    for await (const { bytes } of command.pieces()) pieces.push(bytes);
    return Buffer.concat(pieces).toString('latin1');
  };
  function readerOf(text: string, cuts: number[]) {
    const places = [0, ...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b), text.length];
    const chunks = places.slice(1).map((end, i) => Buffer.from(text.slice(places[i], end), 'latin1'));
    return new Reader(Readable.from(chunks.filter(({ length }) => length > 0)));
  }
  const cuts = fc.array(fc.noBias(fc.nat()), { maxLength: 12 });
  const anyByte = fc.nat(255).map((code) => String.fromCharCode(code));
  const scraps = fc.constantFrom(
    ...'{ } + ~ ( ) " \\ 0 7 {3} {3+} {99999999999999999999} UID a'.split(' '),
    ' ',
    '\r',
    '\n',
    '\r\n',
    '\0',
  );
  const noise = fc.string({ unit: fc.oneof(scraps, scraps, anyByte), maxLength: 40 });

  test('finds the same commands however the stream is cut, and takes nothing in a literal for one', async () => {
    const nearLimit = fc.integer({ min: -80, max: 80 }).map((more) => 'x'.repeat(HELD_BYTES + more));
    const padded = fc.oneof({ weight: 9, arbitrary: noise }, { weight: 1, arbitrary: nearLimit });
    const argument = fc.oneof(
      padded.map((text) => text.replace(/[\r\n}]/g, '')),
      fc.tuple(padded, fc.constantFrom('', '+')).map(([text, plus]) => `{${text.length}${plus}}\r\n${text}`),
    );
    const lines = fc.array(fc.array(argument, { maxLength: 4 }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(lines, cuts, async (all, places) => {
      const commands = all.map((args, i) => `t${i} UID store ${args.join(' ')} end\r\n`);
      const reader = readerOf(commands.join(''), places);
      for (const [i, sent] of commands.entries()) {
        const command = await ClientCommand.read({ reader });
        expect([command.tag, command.name]).toEqual([`t${i}`, 'UID STORE']);
        expect(command.bytes.length).toBeLessThan(2 * HELD_BYTES + 100);
        expect((await bytesOf(command)) === sent).toBe(true);
      }
    });
    await fc.assert(property, { seed, numRuns: 300 });
  });

  test('passes any bytes on unchanged, and fails only at their end', async () => {
    const property = fc.asyncProperty(noise, cuts, async (text, places) => {
      const reader = readerOf(text, places);
      let read = '';
      const readAll = async () => {
        for (;;) read += await bytesOf(await ClientCommand.read({ reader }));
      };
      await expect(readAll()).rejects.toThrow('The connection has ended');
      expect(text.startsWith(read)).toBe(true);
      if (!text.includes('}')) expect(read).toBe(text.slice(0, text.lastIndexOf('\n') + 1));
    });
    await fc.assert(property, { seed, numRuns: 1000 });
  });

  test('inflates a compression bomb no further than it is read', async () => {
    const client = new Client('127.0.0.1');
    client.stream.resume();
    await client.compress('a OK');
    const megabyte = deflateRawSync(Buffer.alloc(MIB, 'x'), { finishFlush: constants.Z_FULL_FLUSH });
    const start = deflateRawSync('b SEARCH RETURN () TEXT ', { finishFlush: constants.Z_FULL_FLUSH });
    // A gigabyte in one message of the largest size.
    const bomb = Buffer.concat([start, ...Array<Buffer>(1000).fill(megabyte)]);
    expect(bomb.length).toBeLessThan(MIB);

    const before = process.memoryUsage().arrayBuffers;
    client.stream.write(bomb);
    const command = await client.read();
    expect(command.bytes.length).toBe(HELD_BYTES);
    await expect(command.hold()).rejects.toMatchObject({ code: 'TOOBIG' });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(8 * WHOLE_BYTES);
    client.drop();
  });
});

test('mangled commands are each answered, and none is taken for a fault of the gateway', async () => {
  const { dovecot, user, gateway, errors } = await signedIn();
  const valid = [
    'XDEVICE phone',
    'SELECT INBOX ( XSESSION ( 0123 4 ) )',
    'EXAMINE INBOX ( CONDSTORE XSESSION )',
    'UID FETCH 1:3 (FLAGS) (XRESYNC)',
    'XSETPIMAPPREF PIMAP_INBAND_NEW_FORMAT (UID ENVELOPE)',
    'LIST ( SUBSCRIBED RECURSIVEMATCH ) "" ( % a* ) RETURN ( CHILDREN STATUS ( MESSAGES UNSEEN ) )',
    'UID SEARCH RETURN ( MIN COUNT ) CHARSET UTF-8 OR SEEN SUBJECT a',
    'ESEARCH IN ( mailboxes ( INBOX Sent ) subtree Archive ) RETURN ( ALL ) SEEN',
    'UID THREAD RETURN ( INCTHREAD ) REFS UTF-8 INTHREAD REFS UID 1',
    'UID FETCH 1 ( BINARY.PEEK[1]<0.10> BINARY.SIZE[1] PREVIEW ( LAZY ) )',
    'UID CONVERT 1 ( "text/plain" ( "charset" "utf-8" ) ) BINARY[1]',
    'UID SENDMAIL 1 ( FROM a@example.test RECIPIENT b@example.test DSN ( FAILURE ) )',
    'APPEND Drafts ( \\Seen ) CATENATE ( URL "/INBOX/;UID=1" )',
    'XGETPIMAPPREFS ( PIMAP_EVENT_FILTER )',
    'XLOCKDOWN abc LOCK 1234',
    'COMPRESS NOTHING',
  ].map((command) => command.split(' '));
  const odd = fc.constantFrom(
    ...[
      '',
      '(',
      ')',
      '()',
      '"',
      '""',
      '\\',
      '*',
      '0',
      '-1',
      '0:*',
      '4294967296',
      '9'.repeat(400),
      'NIL',
      '[',
      ']',
      '%',
    ],
    ...[
      '\0',
      '\r',
      'é',
      '"\0"',
      '__proto__',
      'constructor',
      '('.repeat(5000),
      literal(''),
      literal('a\r\nz LOGOUT\r\n'),
    ],
  );
  const edit = fc.tuple(fc.noBias(fc.nat(30)), fc.nat(2), fc.oneof(odd, fc.constantFrom(...valid.flat())));
  const mangled = fc
    .tuple(fc.noBias(fc.constantFrom(...valid)), fc.array(edit, { maxLength: 3 }))
    .map(([words, edits]) => {
      const changed = [...words];
      for (const [place, dropped, word] of edits) changed.splice(1 + (place % changed.length), dropped, word);
      return changed.join(' ').replaceAll('( ', '(').replaceAll(' )', ')');
    });

  let client: RawClient | undefined;
  const outcomes = { OK: 0, NO: 0, BAD: 0, BYE: 0 };
  for (const command of fc.sample(mangled, { seed, numRuns: 600 })) {
    if (!client) {
      client = await gateway.signIn(user);
      await client.ok('XDEVICE phone');
    }
    client.write(`s SELECT INBOX\r\nm ${command}\r\n`);
    // Dovecot hangs up on some, and says so first.
    let answer = '';
    while (!/^(m|\* BYE) /.test(answer)) answer = await client.read();
    expect(answer, command).not.toContain('The gateway failed');
    const status = answer.split(' ')[1] as keyof typeof outcomes;
    if (status === 'BYE') client = undefined;
    outcomes[status]++;
  }
  // What the gateway does not know is the provider's to refuse.
  dovecot.takeViolations();
  expect(errors()).toEqual([]);
  expect(outcomes.OK).toBeGreaterThan(50);
  expect(outcomes.BAD).toBeGreaterThan(200);
});

describe('limits', () => {
  test('what is too long or too deep is refused, and the connection goes on', async () => {
    const { user, gateway, errors } = await signedIn();
    const client = new RawClient(gateway.stream());
    expect((await client.send(`LOGIN ${user.address} ${'x'.repeat(2 * HELD_BYTES)}`)).text).toMatch(
      /too long/,
    );
    await client.ok(`LOGIN ${user.address} ${user.password}`);
    await client.ok('SELECT INBOX');

    client.write(`${'t'.repeat(257)} NOOP\r\n`);
    expect(await client.read()).toBe('* BAD Expected a tag');
    // At once, without asking for the literal.
    expect(await client.send(`SEARCH RETURN () TEXT {${WHOLE_BYTES}}`)).toMatchObject({
      text: expect.stringMatching(/^\[TOOBIG\]/),
      untagged: [],
    });
    expect((await client.send(`LIST "" (${'a '.repeat(20)}a)`)).text).toBe('Expected 1 to 20 patterns');
    expect((await client.send(`XDEVICE ${'d'.repeat(65)}`)).status).toBe('BAD');
    await client.ok('NOOP');
    expect(errors()).toEqual([]);
  });

  test('a compression bomb is refused while others are served, and broken compression ends the link', async () => {
    const { user, gateway, errors } = await signedIn();
    const stream = gateway.stream();
    stream.write(`a LOGIN ${user.address} ${user.password}\r\nb COMPRESS DEFLATE\r\n`);
    let plain = '';
    for await (const bytes of stream.iterator({ destroyOnReturn: false })) {
      if (/^b OK.*\r\n/m.test((plain += bytes))) break;
    }
    const readable = stream.pipe(createInflateRaw({ finishFlush: constants.Z_SYNC_FLUSH }));
    const client = new RawClient(readable);
    const deflated = (text: string | Buffer) => deflateRawSync(text, { finishFlush: constants.Z_FULL_FLUSH });
    const megabyte = deflated(Buffer.alloc(MIB, 'x'));
    stream.write(Buffer.concat([deflated('c SEARCH RETURN () TEXT '), ...Array<Buffer>(40).fill(megabyte)]));

    expect((await client.answer('c')).text).toMatch(/^\[TOOBIG\]/);
    await (await gateway.signIn(user)).ok('NOOP');
    stream.write(deflated('\r\nd NOOP\r\n'));
    expect((await client.answer('d')).status).toBe('OK');
    expect(user.commands().join()).not.toContain('SEARCH');

    stream.write(Buffer.alloc(10, 0xff));
    await expect(client.read()).rejects.toThrow('closed');
    expect(errors()).toEqual([]);
  });

  test('a flight longer than the limit on commands is answered in full', async () => {
    const { user, gateway } = await signedIn({ commands: 3 });
    const client = await gateway.signIn(user);
    const tags = Array.from({ length: 60 }, (_, i) => `n${i}`);
    client.write(tags.map((tag, i) => `${tag} ${i % 4 ? 'NOOP' : 'XDEVICE phone'}\r\n`).join(''));
    const { untagged } = await client.answer(tags.pop()!);
    expect(untagged.map((line) => line.split(' ')[0]).filter((tag) => tag !== '*')).toEqual(tags);
  });

  test('the manual states each at its value', () => {
    const manual = readFileSync('docs/protocols.md', 'utf8');
    const units: Record<string, number> = {
      '': 1,
      s: 1000,
      min: 60_000,
      h: 3_600_000,
      days: 86_400_000,
      KiB: 1024,
      MiB: MIB,
      million: 1e6,
    };
    const rows = [...manual.matchAll(/^\| `(\w+)` +\| ([\d,]+) ?(\w*) +\|/gm)];
    const stated = rows.map(([, name, value, unit]) => [
      name,
      Number(value!.replaceAll(',', '')) * units[unit!]!,
    ]);
    expect(Object.fromEntries(stated)).toEqual({ HELD_BYTES, WHOLE_BYTES, ...gatewayLimits });
  });
});
