/** Turns what is held of a message into what pages show. */
import { fileNameOf } from '../../mime/file-name';
import { percentDecoded } from '../../mime/headers';
import { layOut, type Slot } from '../../mime/layout';
import { parseReport } from '../../mime/report';
import { isArmoured, textOf } from '../../mime/text';
import { decodedSize } from '../../mime/transfer';
import type { MimePart } from '../../mime/types';
import { COPY_BYTES, copyOf, hasCopy } from './copies';
import { heldOf, idOf, type Letter } from './letters';
import type { Attachment, Block, MessageView } from './views';

export interface RenderOptions {
  plain: boolean;
  /** As much of a text as is to be shown. */
  read: (part: MimePart) => Promise<Uint8Array>;
  /** For a part that has not come in full. */
  progress: (part: MimePart) => Pick<Attachment, 'state' | 'problem'>;
}

export interface Rendered {
  view: Omit<MessageView, 'state' | 'problem'>;
  /** Those that show among the text. */
  pictures: MimePart[];
  /** Those first, and then the other files. */
  files: MimePart[];
}

export async function render(letter: Letter, options: RenderOptions): Promise<Rendered> {
  const { heading, facts, charset, root } = letter;
  const renderer = new Renderer(letter, options);
  const layout = root && layOut(root, options.plain);
  const blocks = await renderer.blocks(layout?.slots ?? []);
  const files = layout?.files ?? [];
  const named = files.filter(({ cid }) => cid && renderer.namedPictures.has(cid));
  // A picture that the HTML turns out not to name is a file like any other.
  const isHidden = (part: MimePart): boolean =>
    named.includes(part) ? part.disposition !== 'attachment' || !!layout?.embedded.has(part) : false;
  const pictures = [...new Set([...named, ...renderer.placedPictures])];
  const others = files.filter((part) => !pictures.includes(part));
  const copied = others.filter((part) => hasCopy(part, letter.cached?.content));
  blocks.push(...copied.map((part): Block => ({ kind: 'image', image: renderer.attachment(part) })));
  const view = {
    heading,
    facts,
    charset,
    blocks: without(blocks, new Set(named.map(idOf))),
    attachments: files.filter((part) => !isHidden(part)).map((part) => renderer.attachment(part)),
    images: named.map((part) => ({ cid: part.cid!, image: renderer.attachment(part) })),
    source: renderer.attachment(letter.source),
    signed: !!layout?.signed,
    hasPlainAlternative: !!layout?.hasPlainAlternative,
  };
  return { view, pictures, files: [...pictures, ...others] };
}

function without(blocks: Block[], pictures: Set<string>): Block[] {
  return blocks
    .filter((block) => block.kind !== 'image' || !pictures.has(block.image.id))
    .map((block) =>
      block.kind === 'message' ? { ...block, blocks: without(block.blocks, pictures) } : block,
    );
}

class Renderer {
  readonly namedPictures = new Set<string>();
  readonly placedPictures: MimePart[] = [];
  readonly #letter: Letter;
  readonly #options: RenderOptions;

  constructor(letter: Letter, options: RenderOptions) {
    this.#letter = letter;
    this.#options = options;
  }

  async blocks(slots: Slot[]): Promise<Block[]> {
    return (await Promise.all(slots.map((slot) => this.#fill(slot)))).flat();
  }

  attachment(part: MimePart): Attachment {
    const { bytes, complete } = heldOf(this.#letter, part);
    return {
      id: idOf(part),
      name: fileNameOf(part),
      type: part.type,
      size: complete ? bytes : Math.max(decodedSize(part), bytes),
      received: bytes,
      ...(complete ? { state: 'stored' } : this.#options.progress(part)),
      section: this.#letter.cached && !part.section.includes('/') ? part.section : undefined,
      copy: this.#hasCopy(part) ? this.attachment(copyOf(part)) : undefined,
    };
  }

  async #fill(slot: Slot): Promise<Block[]> {
    if (slot.kind === 'encrypted') return [slot];
    if (slot.kind === 'message')
      return [{ kind: 'message', heading: slot.heading, blocks: await this.blocks(slot.slots) }];
    const { kind, part } = slot;
    if (kind === 'image') {
      this.placedPictures.push(part);
      return [{ kind, image: this.attachment(part) }];
    }

    const held = heldOf(this.#letter, part);
    if (kind === 'html' && held.bytes === 0 && this.#hasCopy(part)) return [await this.#textCopy(part)];
    if (kind === 'calendar' && !held.complete) return [];
    const bytes = await this.#options.read(part);
    const total = held.complete ? held.bytes : Math.max(decodedSize(part), held.bytes + 1);
    const remaining = total - bytes.length;
    const deliveries = kind === 'report' && remaining === 0 ? parseReport(bytes) : [];
    if (deliveries.length > 0) return [{ kind: 'report', deliveries }];

    const content = textOf(part, bytes, remaining > 0, this.#letter.charset);
    if (kind === 'calendar') {
      const calendar = await import('../../mime/calendar').catch(() => undefined);
      if (!calendar) return [{ kind: 'unavailable' }];
      return calendar
        .parseCalendar(content)
        .map((event, i) => ({ kind, event, ...(i === 0 && { source: content }) }));
    }
    if (remaining === 0 && !content.trim()) return [];
    const block: Block = { kind: kind === 'html' ? kind : 'text', id: idOf(part), content, remaining };
    if (kind === 'html') {
      for (const [, cid = ''] of content.matchAll(/\bcid:([^"'\s<>)]+)/gi)) {
        this.namedPictures.add(percentDecoded(cid.replaceAll('&amp;', '&')));
      }
    }
    return kind === 'text' && isArmoured(content)
      ? [{ kind: 'encrypted', scheme: 'openpgp' }, block]
      : [block];
  }

  #hasCopy(part: MimePart): boolean {
    return hasCopy(part, this.#letter.cached?.content);
  }

  async #textCopy(html: MimePart): Promise<Block> {
    const bytes = await this.#options.read(copyOf(html));
    const isCut = bytes.length >= COPY_BYTES;
    const htmlBytes = decodedSize(html);
    const content = textOf(copyOf(html), bytes, isCut);
    return { kind: 'text', id: idOf(html), content, remaining: isCut ? htmlBytes : 0, htmlBytes };
  }
}
