/** Which parts of a message are shown, and which are offered as files. It needs only the structure. */
import { isMessage, partsOf } from './part';
import type { Heading, MimePart } from './types';

export type Slot =
  | { kind: 'text' | 'html' | 'calendar' | 'report' | 'image'; part: MimePart }
  | { kind: 'message'; heading: Heading; slots: Slot[] }
  | { kind: 'encrypted'; scheme: 'openpgp' | 'smime' };

export interface Layout {
  slots: Slot[];
  files: MimePart[];
  /** The files that are pictures meant for the HTML. */
  embedded: Set<MimePart>;
  signed: boolean;
  hasPlainAlternative: boolean;
}

const PICTURE = /^image\/(png|p?jpe?g|gif|webp|avif|bmp)$/;
const REPORT = /^message\/(global-)?(delivery-status|disposition-notification)$/;
const HEADERS = /^(text\/rfc822-headers|message\/global-headers)$/;
const SIGNATURE = /^application\/(x-)?(pgp|pkcs7)-signature$/;
const SMIME = /^application\/(x-)?pkcs7-mime$/;
const NOT_PROSE = /^text\/(x-)?(vcard|directory|rtf|csv|css|amp-html|watch-html)$/;

/** A text that has a file name is shown beside the body only up to this size. */
const NAMED_TEXT_BYTES = 32 * 1024;
/** An empty text is often a line break or two. */
const BLANK_BYTES = 4;

export const isCalendar = (type: string): boolean => type === 'text/calendar' || type === 'application/ics';

export function layOut(root: MimePart, preferPlain = false): Layout {
  const planner = new Planner(preferPlain);
  const slots = withoutRepeats(planner.slotsOf(root, true));
  const { files, related, signed, hasPlainAlternative } = planner;
  const hasHtml = partsOf(root).some((part) => part.type === 'text/html');
  const isEmbedded = (file: MimePart): boolean =>
    hasHtml &&
    !!file.cid &&
    (related.has(file) || (PICTURE.test(file.type) && file.disposition !== 'attachment'));
  return { slots, files, embedded: new Set(files.filter(isEmbedded)), signed, hasPlainAlternative };
}

/** The slots that are filled from a part, with those of attached messages, in reading order. */
export function partSlots(slots: Slot[]): Extract<Slot, { part: MimePart }>[] {
  return slots.flatMap((slot) =>
    slot.kind === 'message' ? partSlots(slot.slots) : 'part' in slot ? [slot] : [],
  );
}

/** The part from which a preview is made. */
export function firstText(root: MimePart, preferPlain: boolean): MimePart | undefined {
  return partSlots(layOut(root, preferPlain).slots).find(({ kind }) => kind === 'text' || kind === 'html')
    ?.part;
}

function withoutRepeats(slots: Slot[]): Slot[] {
  const isStandby = (slot: Slot): boolean => 'part' in slot && !!slot.part.standby;
  const own = slots.filter((slot) => !isStandby(slot));
  const hasText = own.some(
    (slot) => (slot.kind === 'text' || slot.kind === 'html') && slot.part.size > BLANK_BYTES,
  );
  return hasText ? own : slots;
}

class Planner {
  readonly files: MimePart[] = [];
  readonly related = new Set<MimePart>();
  signed = false;
  hasPlainAlternative = false;
  readonly #preferPlain: boolean;
  #hasCalendar = false;

  constructor(preferPlain: boolean) {
    this.#preferPlain = preferPlain;
  }

  /** `leads` says that the part stands where a message's body is expected. */
  slotsOf(part: MimePart, leads: boolean): Slot[] {
    const [first] = part.children;
    if (!first) return this.#leaf(part, leads);
    if (isMessage(part.type) && part.heading) {
      if (part.name || part.disposition === 'attachment') this.files.push(part);
      // A signature within says nothing of the message around it.
      const { signed } = this;
      const slots = withoutRepeats(this.slotsOf(first, true));
      this.signed = signed;
      return [{ kind: 'message', heading: part.heading, slots }];
    }
    // Exchange relabels multipart/encrypted as mixed, so the control part is what tells.
    if (
      part.type === 'multipart/encrypted' ||
      part.children.some(({ type }) => type === 'application/pgp-encrypted')
    ) {
      this.files.push(...part.children.slice(-1));
      return [{ kind: 'encrypted', scheme: 'openpgp' }];
    }
    if (part.type === 'multipart/alternative') return this.#alternative(part.children, leads);
    if (part.type === 'multipart/related') return this.#related(part, first, leads);

    let { children } = part;
    if (part.type === 'multipart/signed') {
      this.signed = true;
      children = children.filter(({ type }) => !SIGNATURE.test(type));
    } else if (part.type === 'multipart/appledouble') {
      children = children.filter(({ type }) => type !== 'application/applefile');
    }
    return children.flatMap((child, index) => this.slotsOf(child, leads && index === 0));
  }

  /** The last is the best (RFC 2046 §5.1.4). Invitations and files in the others are not lost. */
  #alternative(children: MimePart[], leads: boolean): Slot[] {
    const holds = (type: string) => (child: MimePart) =>
      partsOf(child).some((part) => part.type === type && part.size > 0 && part.disposition !== 'attachment');
    const html = children.findLast(holds('text/html'));
    const plain = children.findLast((child) => child !== html && holds('text/plain')(child));
    if (html && plain) this.hasPlainAlternative = true;
    const htmlIsBlank =
      html?.children.length === 0 && html.size <= BLANK_BYTES && (plain?.size ?? 0) > html.size;
    const chosen =
      (this.#preferPlain || htmlIsBlank ? (plain ?? html) : (html ?? plain)) ??
      children.findLast(({ size }) => size > 0) ??
      children[0];

    return children.flatMap((child) => {
      if (child === chosen) return this.slotsOf(child, leads);
      if (isCalendar(child.type)) return this.#leaf(child, false);
      const isFile = (part: MimePart): boolean =>
        part.children.length === 0 && (!part.type.startsWith('text/') || part.disposition === 'attachment');
      this.files.push(...partsOf(child).filter(isFile));
      return [];
    });
  }

  #related({ children, start }: MimePart, first: MimePart, leads: boolean): Slot[] {
    const root = children.find((child) => start && child.cid === start) ?? first;
    const slots = this.slotsOf(root, leads);
    for (const child of children) {
      if (child === root) continue;
      if (child.children.length > 0 || (!child.cid && child.type.startsWith('text/'))) {
        slots.push(...this.slotsOf(child, false));
      } else {
        this.files.push(child);
        this.related.add(child);
      }
    }
    return slots;
  }

  #leaf(part: MimePart, leads: boolean): Slot[] {
    const { type, name, disposition } = part;
    if (REPORT.test(type)) return [{ kind: 'report', part }];
    if (HEADERS.test(type)) return [{ kind: 'text', part }];

    if (type.startsWith('text/') && !isCalendar(type) && !NOT_PROSE.test(type)) {
      const small = disposition === 'inline' && part.size <= NAMED_TEXT_BYTES;
      const shown = disposition === 'attachment' ? leads && !name : leads || !name || small;
      if (name || !shown) this.files.push(part);
      return shown ? [{ kind: type === 'text/html' ? 'html' : 'text', part }] : [];
    }

    this.files.push(part);
    if (isCalendar(type) && !this.#hasCalendar) {
      // An invitation often comes twice, as an alternative and as a file.
      this.#hasCalendar = true;
      return [{ kind: 'calendar', part }];
    }
    if (SMIME.test(type) && leads) {
      if (!part.opaquelySigned) return [{ kind: 'encrypted', scheme: 'smime' }];
      this.signed = true;
    }
    return PICTURE.test(type) && disposition !== 'attachment' ? [{ kind: 'image', part }] : [];
  }
}
