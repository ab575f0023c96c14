import { utf8ByteString } from '../bytes';
import type { Card } from '../types';

const LINE_BYTES = 75;

/** In version 3.0 (RFC 2426), which every address book reads. */
export function buildVcard({ name, addresses, phones, organisation, note }: Card): string {
  const words = name.split(' ');
  return [
    line('BEGIN', 'VCARD'),
    line('VERSION', '3.0'),
    line('FN', name || (addresses[0] ?? '')),
    // Required (§3.1.2), though which word is the family name can only be guessed.
    line('N', words.length > 1 ? words.pop()! : '', words.join(' '), '', '', ''),
    ...addresses.map((address) => line('EMAIL', address)),
    ...phones.map((phone) => line('TEL', phone)),
    organisation && line('ORG', organisation),
    note && line('NOTE', note),
    line('END', 'VCARD'),
  ].join('');
}

/** Escaped (§4), and folded between letters (§2.6). */
function line(property: string, ...parts: string[]): string {
  const escaped = parts.map((part) => part.replace(/[\\,;]/g, '\\$&').replace(/\r\n?|\n/g, '\\n'));
  let [folded, bytes] = ['', 0];
  for (const letter of `${property}:${escaped.join(';')}`) {
    const { length } = utf8ByteString(letter);
    if (bytes + length > LINE_BYTES) [folded, bytes] = [`${folded}\r\n `, 1];
    folded += letter;
    bytes += length;
  }
  return `${folded}\r\n`;
}
