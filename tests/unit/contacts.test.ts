import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { parseVcards } from '$lib/mime/vcard';
import { AddressBook } from '$lib/send/writing/address-book';
import { MemoryBackend } from '$lib/store/memory';
import { Store } from '$lib/store/store';

const card = (...lines: string[]) => ['BEGIN:VCARD', ...lines, 'END:VCARD', ''].join('\r\n');
const read = (file: string | Uint8Array) => parseVcards(Buffer.from(file));

const RENEE = {
  name: 'Renée Müller',
  addresses: ['renee@work.example', 'renee@home.example'],
  phones: ['+49 30 1234'],
  organisation: 'Müller; Söhne, Sales',
  note: 'Two\nlines',
};
const V3 = card(
  'VERSION:3.0',
  'N:Müller;Renée;;;',
  'item1.EMAIL;TYPE=INTERNET:renee@home.example',
  'item2.EMAIL;type=INTERNET;type=pref:renee@wo',
  ' rk.example',
  'TEL;TYPE=CELL:+49 30 1234',
  'ORG:Müller\\; Söhne;Sales',
  'NOTE:Two\\nlines',
  'PHOTO;ENCODING=b;TYPE=JPEG:AAAA',
  ' BBBB==',
);
const V21 = card(
  'VERSION:2.1',
  'FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=52=65=6E=C3=',
  '=A9=65=20M=C3=BCller',
  'EMAIL;HOME:renee@home.example',
  'EMAIL;PREF;WORK:renee@work.example',
  'TEL;CELL:+49 30 1234',
  'ORG;CHARSET=ISO-8859-1;QUOTED-PRINTABLE:M=FCller\\; S=F6hne;Sales',
  'NOTE;ENCODING=QUOTED-PRINTABLE:Two=0D=0Alines',
  'AGENT:',
  card('FN:Her assistant', 'EMAIL:assistant@work.example'),
);
const V4 = card(
  'VERSION:4.0',
  'FN:Renée Müller',
  'EMAIL;PREF=2:mailto:renee@home.example',
  'EMAIL;LABEL="a:b";PREF=1:renee@work.example',
  'TEL;VALUE=uri:tel:+49 30 1234',
  'ORG:Müller\\; Söhne;Sales',
  'NOTE:Two\\Nlines',
);

test.each<[string, string | Uint8Array]>([
  ['version 2.1', V21],
  ['version 3.0', V3],
  ['version 4.0', V4],
  ['Windows-1252', Buffer.from(V3, 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${V3}`, 'utf16le')],
  ['UTF-8 with a mark', `\ufeff${V3}`],
  ['decomposed letters', V3.normalize('NFD')],
  [
    'a fold within a letter',
    Buffer.from(Buffer.from(V4).toString('latin1').replace('\xa9', '\r\n \xa9'), 'latin1'),
  ],
  ['lines with spaces at their ends', V3.replaceAll('\r\n', '  \r\n')],
  ['LF', V21.replaceAll('\r\n', '\n')],
  ['CR', V3.replaceAll('\r\n', '\r')],
  ['doubled CR', V21.replaceAll('\r\n', '\r\r\n')],
  ['an indented paste', `My card:\n${V3.replace(/^(?=.)/gm, '    ')}`],
])('a card in %s is read', (_, file) => {
  expect(read(file)).toEqual({ cards: [RENEE], flaws: [] });
});

test('what is left out is named with its line', () => {
  const file = [
    card('FN:Ann', 'EMAIL:ann at example.org'),
    card('TEL:112'),
    card('KIND:group', 'FN:Choir'),
    'BEGIN:VCARD\r\nFN:Cut\r\nEMAIL:cut@exam',
  ];
  expect(read(file.join(''))).toMatchObject({
    cards: [{ name: 'Ann', addresses: [] }],
    flaws: [
      { line: 3, kind: 'bad-address', text: 'ann at example.org' },
      { line: 5, kind: 'nameless', text: '112' },
      { line: 12, kind: 'unfinished', text: 'Cut' },
    ],
  });
});

function openBook() {
  const store = new Store(new MemoryBackend());
  const book = new AddressBook(store);
  const take = (...texts: (string | Blob)[]) =>
    book.import(
      1,
      texts.map((text, i) => new File([text], `${i}.vcf`)),
    );
  return { book, take, held: () => store.list('contacts', [1]) };
}

test('an import adds to those who are there, and can be undone', async () => {
  const { book, take, held } = openBook();
  expect(await take(V3, V21)).toMatchObject({ added: 1, updated: 0 });
  expect(await take(V4)).toMatchObject({ added: 0, updated: 0, unchanged: 1, undo: {} });
  const report = await take(
    card('FN:Renée Müller', 'EMAIL:Renee@Home.example', 'TEL:+49-30-1234', 'TEL:555'),
    card('FN:Her husband', 'EMAIL:renee@home.example'),
  );
  expect(report).toMatchObject({ added: 1, updated: 1 });
  expect(await held()).toContainEqual({ ...RENEE, phones: ['+49 30 1234', '555'], id: expect.any(String) });
  await book.change(1, report.undo);
  expect(await held()).toMatchObject([RENEE]);
});

test('an export is read back the same, and by another parser', async () => {
  const [first, second] = [openBook(), openBook()];
  await first.take(V3);
  const exported = await first.book.export(1);
  await second.take(exported);
  expect(await second.held()).toMatchObject([RENEE]);
  const parsed = new ICAL.Component(ICAL.parse(await exported.text()) as unknown[]);
  expect(parsed.getFirstPropertyValue('n')).toEqual(['Müller', 'Renée', '', '', '']);
});

test('an export escapes its text, and folds long lines between letters', async () => {
  const { book } = openBook();
  const note = `one, two \\n\nEND:VCARD\n${'ž😀x'.repeat(60)}`;
  await book.change(1, { renee: { ...RENEE, id: 'renee', note, organisation: 'Bed; Border' } });
  const exported = await (await book.export(1)).text();
  expect(exported).toContain('ORG:Bed\\; Border\r\n');
  for (const line of exported.split('\r\n')) expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
  expect(new ICAL.Component(ICAL.parse(exported) as unknown[]).getFirstPropertyValue('note')).toBe(note);
});

test('a file that is no vCard, or too many cards, leaves all as it was', async () => {
  const { take, held } = openBook();
  await expect(take(V3, 'Name,Email\nAnn,ann@example.org')).rejects.toMatchObject({
    problem: { code: 'not-vcard', detail: '1.vcf' },
  });
  const crowd = Array.from({ length: 10_001 }, (_, i) => card(`FN:Guest ${i}`)).join('');
  await expect(take(crowd)).rejects.toMatchObject({ problem: { code: 'too-many-contacts' } });
  expect(await held()).toEqual([]);
});
