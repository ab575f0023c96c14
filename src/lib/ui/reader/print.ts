/** Prints from a frame of its own, contained like the one on screen, so that pages break as a document's do. */
import { engine } from '$lib/engine/client';
import type { Block, Heading, MessageView } from '$lib/engine/types';
import { t } from '$lib/text';
import { formatDateTime, formatSize } from '$lib/text/format';
import { addressFields, fullName } from '../people';
import { formatEventTime } from './cards/event-time';
import { EMPTY_DOCUMENT } from './html/frame';
import { prepare } from './html/prepare';
import type { OpenMessage } from './open-message.svelte';

const STYLE = `
  body { margin: 0; font: 11pt/1.45 system-ui, sans-serif; overflow-wrap: break-word }
  h1 { margin: 0 0 6pt; font-size: 15pt }
  header { margin-bottom: 12pt; padding-bottom: 8pt; border-bottom: 1px solid #999; font-size: 9.5pt }
  header p { margin: 0 }
  p { white-space: pre-wrap; unicode-bidi: plaintext }
  img { max-width: 100% }
  section { margin-top: 12pt; padding-inline-start: 10pt; border-inline-start: 2pt solid #ccc }
  .contained { contain: paint !important }`;

let lastFrame: HTMLIFrameElement | undefined;

function element(name: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

const lines = (...texts: (string | undefined)[]): HTMLElement =>
  element('p', texts.filter(Boolean).join('\n'));

function headerOf(heading: Heading): HTMLElement {
  const fields = addressFields(heading).map(({ label, people }) =>
    t.common.field(label, people.map(fullName).join(', ')),
  );
  if (heading.sentAt !== undefined)
    fields.push(t.common.field(t.reader.fields.date, formatDateTime(heading.sentAt)));
  return element('header', element('h1', heading.subject || t.common.noSubject), lines(...fields));
}

function draw(block: Block, parent: HTMLElement, open: OpenMessage): void {
  switch (block.kind) {
    case 'text':
      return parent.append(lines(block.content));
    case 'html': {
      const { root, slots } = prepare(block.content, { account: open.account, dark: false, fold: false });
      root.style.removeProperty('overflow');
      // A shadow root and a clipped box keep the mail's styles away from the header.
      const box = parent.appendChild(Object.assign(element('div'), { className: 'contained' }));
      box.appendChild(element('div')).attachShadow({ mode: 'open' }).append(root);
      for (const slot of slots) {
        const url = open.pictures.urlOf(slot.address);
        if (url) void slot.fill(url);
      }
      return;
    }
    case 'image': {
      const src = open.pictures.urlOf(`part:${block.image.id}`);
      return parent.append(src ? Object.assign(element('img'), { src }) : '');
    }
    case 'message': {
      const section = parent.appendChild(element('section', headerOf(block.heading)));
      return block.blocks.forEach((inner) => draw(inner, section, open));
    }
    case 'calendar': {
      const { method, summary, location, description } = block.event;
      const title = t.common.field(t.reader.event.methods[method], summary);
      return parent.append(
        element('section', lines(title, formatEventTime(block.event), location, description)),
      );
    }
    case 'report':
      return block.deliveries.forEach(({ outcome, recipient, diagnostic }) =>
        parent.append(lines(t.common.field(t.reader.delivery.outcomes[outcome], recipient), diagnostic)),
      );
    case 'unavailable':
      return parent.append(lines(t.reader.codeUnavailable));
    case 'encrypted':
      return parent.append(lines(t.reader.encrypted.title));
  }
}

const unfinished = (blocks: Block[]): { id: string; remaining: number }[] =>
  blocks.flatMap((block) => {
    if (block.kind === 'message') return unfinished(block.blocks);
    return 'remaining' in block && block.remaining > 0 ? [block] : [];
  });

/** Paper has no "Show more", so the rest of a long text is fetched first. */
async function wholeView({ source, plain }: OpenMessage): Promise<MessageView | undefined> {
  for (let left = Infinity; ;) {
    const view = await engine.reading.open(source, { plain });
    const texts = unfinished(view?.blocks ?? []);
    const now = texts.reduce((sum, { remaining }) => sum + remaining, 0);
    if (now === 0 || now === left) return view;
    left = now;
    await Promise.all(texts.map(({ id }) => engine.reading.more(source, id)));
  }
}

export async function printMessage(open: OpenMessage): Promise<void> {
  const view = await wholeView(open);
  if (!view) return;

  // Nothing tells when every browser has finished printing, so a frame stays until the next is needed.
  lastFrame?.remove();
  const frame = (lastFrame = document.createElement('iframe'));
  frame.setAttribute('sandbox', 'allow-same-origin allow-modals');
  Object.assign(frame, { srcdoc: EMPTY_DOCUMENT, className: 'visually-hidden', inert: true });
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
  const page = frame.contentDocument;
  if (!page) return;

  page.title = view.heading.subject;
  page.head.append(element('style', STYLE));
  page.body.append(headerOf(view.heading));
  for (const block of view.blocks) draw(block, page.body, open);
  const files = view.attachments.map(({ name, size }) => `${name} (${formatSize(size)})`);
  if (files.length > 0) page.body.append(element('section', lines(t.reader.files.title, ...files)));

  const roots = [page, ...Array.from(page.querySelectorAll('.contained > div'), (host) => host.shadowRoot)];
  const images = roots.flatMap((root) => [...(root?.querySelectorAll('img') ?? [])]);
  await Promise.allSettled(images.map((image) => image.decode()));
  frame.contentWindow?.print();
}
