import sharp from 'sharp';
import { afterAll, expect, test } from 'vitest';
import { commands, responsesOf, type Conversion } from '$lib/imap';
import type { GatewayLimits } from '../../../bridge/gateway/base/limits';
import { startDovecot } from '../../support/dovecot';
import { gatewayTo, PLAIN_SERVER } from '../../support/gateway';
import { speckles } from '../../support/photo';
import { base64Part, bytesOf, mail, multipart, part } from '../../unit/mime/samples';
import { inInbox } from './parts';

const dovecot = await startDovecot({ profile: PLAIN_SERVER });
afterAll(() => dovecot.stop());

const picture = base64Part('image/png', await speckles(120_000));

async function holding(messages: string[], gatewayLimits: Partial<GatewayLimits> = {}) {
  const user = await dovecot.addUser();
  for (const message of messages) await user.deliver(message);
  const gateway = await gatewayTo(dovecot, { gatewayLimits });
  const client = await gateway.signIn(user);
  await client.ok('SELECT INBOX');
  /** The whole answer, without the parts that never change. */
  async function answer(command: string) {
    const { untagged, status, text } = await client.send(command);
    const items = untagged.map((line) =>
      line.replace(/^\* \d+ CONVERTED \(TAG "t\d+"\) \(UID \d+ (.*)\)$/s, '$1'),
    );
    return [...items, `${status} ${text}`].join('\n');
  }
  return { user, gateway, answer };
}

test('a picture is turned upright and scaled to fit the screen and a number of bytes', async () => {
  const sideways = await sharp(await speckles(300_000))
    .resize(400, 200)
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const { user, gateway } = await holding([mail(base64Part('image/jpeg', sideways)), mail(picture)]);
  const imap = await inInbox(gateway.port, user);
  async function converted(uid: number, conversion: Conversion) {
    const [response] = responsesOf(
      await imap.send(commands.uidConvert(uid, conversion, [{ binary: '1' }])),
      'converted',
    );
    return sharp(response!.message.sections![0]!.bytes!).metadata();
  }
  const upright = await converted(1, { to: 'image/png', parameters: { 'pix-x': 50, 'pix-y': 900 } });
  expect([upright.format, upright.width, upright.height, upright.exif]).toEqual(['png', 50, 100, undefined]);
  const small = await converted(2, { to: 'image/webp', parameters: { 'pix-x': 900, 'size-limit': 4000 } });
  expect([small.format, small.size! <= 4000, small.width < 200]).toEqual(['webp', true, true]);
  expect((await user.messages()).flatMap(({ flags }) => flags)).toEqual([]);
});

test('a size, a structure and ranges describe one result, which is made once', async () => {
  const { user, answer } = await holding([mail(picture)]);
  const [, size] = /^BINARY\.SIZE\[1\] (\d+)\nOK/.exec(await answer('CONVERT 1 (NIL) BINARY.SIZE[1]'))!;
  expect(await answer('CONVERT 1 (NIL) (BINARY[1]<9999999.5> BODYPARTSTRUCTURE[1])')).toBe(
    `BODYPARTSTRUCTURE[1] ("image" "jpeg" NIL NIL NIL "binary" ${size}) BINARY[1]<9999999> {0}\r\n\nOK Done`,
  );
  expect(user.commands().filter((command) => command.includes('BODY.PEEK[1]'))).toHaveLength(1);
});

test('HTML becomes text, and text and headers change their charset', async () => {
  const html = part('text/html', '<style>p {}</style><h1>Caf&eacute;</h1><ul><li>One<li>Two</ul>');
  const cyrillic = base64Part('text/plain; charset=iso-8859-5', bytesOf('\xb4\xd0'));
  const subject = '=?koi8-r?Q?=E4=C1?= and =?x-unknown?Q?=E4?=';
  const { answer } = await holding([mail(multipart('mixed', html, cyrillic), subject)]);
  const toText = (parameters: string, item: string) =>
    answer(`UID CONVERT 1 ("TEXT/PLAIN" (${parameters})) ${item}`);
  expect(await toText('charset utf-8', 'BINARY[1]')).toContain('\r\nCafé\r\n\r\n- One\r\n- Two\nOK');
  expect(await toText('"CHARSET" "UTF-8"', '(BODYPARTSTRUCTURE[2] BINARY[2])')).toBe(
    'BODYPARTSTRUCTURE[2] ("text" "plain" ("charset" "utf-8") NIL NIL "8bit" 4 0) BINARY[2] {4}\r\nДа\nOK Done',
  );
  expect(await toText('charset us-ascii unknown-character-replacement "?"', 'BINARY[2]')).toContain(
    '\r\n??\nOK',
  );
  expect(await toText('charset us-ascii', 'BINARY[2]')).toMatch(
    /^BINARY\[2\] \(ERROR ".*" BADPARAMETERS "text\/plain" "text\/plain" \("charset" "us-ascii"\)\)\nNO/,
  );
  expect(await answer('CONVERT 1 (NIL (charset utf-8)) BODY[HEADER]')).toContain(
    'Subject: =?utf-8?B?0JTQsA==?= and =?x-unknown?Q?=E4?=\r\n',
  );
});

test('it says what it can convert', async () => {
  const { answer } = await holding([mail(picture)]);
  expect(await answer('CONVERSIONS "text/plain" "*"')).toBe(
    '* CONVERSION "text/plain" "text/plain" ("charset" "unknown-character-replacement")\nOK Done',
  );
  expect(await answer('CONVERSIONS "*" "image/webp"')).toContain(
    '"image/gif" "image/webp" ("pix-x" "pix-y" "size-limit")',
  );
  expect(await answer('CONVERSIONS "image/*" "text/*"')).toBe('OK Done');
  expect(await answer('CONVERT 1 (NIL) AVAILABLECONVERSIONS[1]')).toContain(
    '(("image/jpeg" "image/webp" "image/png"))',
  );
});

test('pixels, bytes, kinds and parameters are bounded', async () => {
  const svg = base64Part(
    'image/png',
    bytesOf('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
  );
  const long = part('text/html', `${'x'.repeat(998)}\r\n`.repeat(2200));
  const { user, answer } = await holding([mail(picture), mail(svg), mail(long)], { scaledPixels: 39_999 });
  const refusals: Record<string, RegExp> = {
    '1 (NIL) BINARY[1]': /too many pixels" BADPARAMETERS "image\/png" "image\/jpeg"\)\nNO/,
    '2 (NIL) BINARY[1]': /of another kind.*\nNO/,
    '3 (NIL) BINARY[1]': /converts 2097152 bytes.*\nNO/,
    '1 (NIL (pix-x 0 depth 8 pix-y 9)) BINARY[1]': /\("pix-x" "0" "depth" "8"\)\)\nNO/,
    '1 ("application/pdf") BINARY[1]': /BADPARAMETERS "image\/png" "application\/pdf"\)\nNO/,
    '1 (NIL) BINARY[7]': /BADPARAMETERS NIL .*\nNO/,
    '1:2 (NIL) BINARY[1]': /^NO \[MAXCONVERTMESSAGES 1\]/,
    '1 (NIL) (BINARY[1] BINARY[2])': /^NO \[MAXCONVERTPARTS 1\]/,
    [`1 (NIL) (${Array(17).fill('BINARY.SIZE[1]').join(' ')})`]: /^NO \[LIMIT\]/,
    '1 ("jpeg") BINARY[1]': /^BAD/,
    '1 (NIL) FLAGS': /^BAD/,
    '1 (NIL (pix-x)) BINARY[1]': /^BAD/,
  };
  for (const [command, refusal] of Object.entries(refusals))
    expect(await answer(`CONVERT ${command}`), command).toMatch(refusal);
  expect(user.commands().join(), 'what is too long is not fetched').not.toContain('FETCH 3 (UID BODY.PEEK');
});

test.each([
  [{ scalingMs: 1 }, 'took too long', true],
  [{ scalingsWaiting: 0 }, 'is busy', false],
])('time and work are bounded: %o', async (limits, reason, isRead) => {
  const { user, answer } = await holding([mail(picture)], limits);
  expect(await answer('CONVERT 1 (NIL) BINARY[1]')).toMatch(new RegExp(`^NO \\[TEMPFAIL\\] .*${reason}`));
  expect(await answer('NOOP')).toMatch(/^OK/);
  expect(user.commands().join().includes('BODY.PEEK[1]')).toBe(isRead);
});
