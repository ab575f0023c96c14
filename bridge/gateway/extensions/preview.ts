import { bad, nstring } from '../../../src/lib/imap/parse/command';
import { firstText } from '../../../src/lib/mime/layout';
import { previewOf } from '../../../src/lib/mime/text';
import { decodeRange } from '../../../src/lib/mime/transfer';
import type { Extension } from '../core/extension';
import { asMimePart, type ProviderMessage } from '../fetch/messages';
import { addFetchItems } from '../fetch/own-items';

/** Of the part as the provider holds it. Far more than a phone would fetch, so it gets past quotes and style sheets. */
const START_BYTES = { text: 4 * 1024, html: 32 * 1024 };

/** RFC 8970: the first words of a message. Making one causes no undue delay, so LAZY changes nothing (§4.1). */
export const preview = (): Extension => ({
  adds: (provider) => (provider.has('PREVIEW') ? [] : ['PREVIEW']),
  attach: (connection) => ({
    commands: addFetchItems(connection, 'PREVIEW', ({ name, section, modifiers = [] }) => {
      if (name !== 'PREVIEW' || section !== undefined) return undefined;
      if (modifiers.some((modifier) => modifier !== 'LAZY')) bad('Expected LAZY');
      return {
        cost: () => START_BYTES.html,
        answer: async (message) => [`PREVIEW ${nstring(await firstWords(message))}`],
      };
    }),
  }),
});

async function firstWords(message: ProviderMessage): Promise<string> {
  const part = message.structure && firstText(asMimePart(message.structure), true);
  if (!part) return '';
  const length = START_BYTES[part.type === 'text/html' ? 'html' : 'text'];
  const start = await message.read(part.section, 0, length);
  const truncated = start.length >= length;
  return previewOf(part, decodeRange(start, part, !truncated).bytes, truncated);
}
