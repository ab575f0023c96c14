/** What pages see of a message's content. Every string in it is untrusted. */
import type { CalendarEvent, Delivery, HeaderFacts, Heading, MimePart } from '../../mime/types';
import type { Problem } from '../../store/problem';
import type { AccountId, FolderId, MessageRef } from '../../store/records';

/** A message in a folder, or a file that `openFile` has read. */
export type MessageSource = MessageRef | { file: string };

/** Names a part within its message. */
export type PartId = string;

export interface Attachment {
  id: PartId;
  /** Safe as a file name, and never empty. */
  name: string;
  /** Lower case. The sender's claim, or a guess from the name where the sender made none. */
  type: string;
  /** Decoded bytes: exact once stored, a close estimate before. */
  size: number;
  /** Decoded bytes that are on the device. */
  received: number;
  /** `waiting` goes on by itself when the connection is back. */
  state: 'absent' | 'downloading' | 'waiting' | 'stored';
  /** Why the last download stopped. */
  problem?: Problem;
  /** Where the server holds it, if it can be named there. */
  section?: string;
  /** Of a large picture: a smaller one, which is stored. */
  copy?: Attachment;
}

/** In the pixels that a picture should have to fill it. */
export interface Screen {
  width: number;
  height: number;
}

export interface ViewOptions {
  /** Prefers plain text to HTML. */
  plain?: boolean;
  /** With it, data saver shows small copies of the first few large pictures, if the server makes them. */
  screen?: Screen;
  /** Not only of the first few. */
  allCopies?: boolean;
}

export type Block =
  | {
      /** `text` has its flowed lines joined and is quoted with `> `. `html` is not sanitised. */
      kind: 'text' | 'html';
      id: PartId;
      content: string;
      /** About how many more bytes `more` would bring; 0 when this is all. */
      remaining: number;
      /** Set when this is only the text of some HTML, which has so many bytes and which `more` brings. */
      htmlBytes?: number;
    }
  /** A picture placed between texts. It is among the attachments as well. */
  | { kind: 'image'; image: Attachment }
  | { kind: 'message'; heading: Heading; blocks: Block[] }
  /** The first of a part's events has the part's text as its `source`. */
  | { kind: 'calendar'; event: CalendarEvent; source?: string }
  /** The code that reads this part could not be fetched. It is tried again at each look. */
  | { kind: 'unavailable' }
  | { kind: 'report'; deliveries: Delivery[] }
  | { kind: 'encrypted'; scheme: 'openpgp' | 'smime' };

export type MessageState =
  /** With no blocks, the message has no text. */
  | 'ready'
  | 'loading'
  /** It is fetched when the connection is back. */
  | 'offline-not-cached'
  /** Only the whole message can be read, and it is large: it shows once `source` is downloaded. */
  | 'needs-download'
  /** Past the limits, or in a form that cannot be shown. */
  | 'source-only'
  /** See `problem`; `retry` tries again. */
  | 'failed';

export interface MessageView {
  state: MessageState;
  problem?: Problem;
  heading: Heading;
  /** Arrives with the text. */
  facts?: HeaderFacts;
  blocks: Block[];
  attachments: Attachment[];
  /** The pictures that the HTML names, by what follows `cid:` once percent-decoded. Small ones are fetched unasked. */
  images: { cid: string; image: Attachment }[];
  /** How many more pictures `allCopies` and `retry` would show. */
  copiesLeft?: number;
  /** The whole message, as an .eml file. */
  source: Attachment;
  /** It carries a signature, which is not checked. */
  signed: boolean;
  /** The sender gave both HTML and plain text. */
  hasPlainAlternative: boolean;
  /** The charset that the reader chose. */
  charset?: string;
}

/** All of a message's text, for a reply, a forward or a draft. */
export interface Quotable {
  heading: Heading;
  facts: HeaderFacts;
  /** The plain alternative if it is on the device, else made from the HTML. */
  text: string;
  /** The part that is all of `text`, if the server's bytes of it can stand in another message as UTF-8. */
  textPart?: MimePart;
  /** Not sanitised. */
  html?: string;
  attachments: Attachment[];
  images: MessageView['images'];
}

export type Keeping = 'text' | 'everything';

export interface FolderUse {
  account: AccountId;
  folder: FolderId;
  /** Of text and attachments. */
  bytes: number;
  messages: number;
  keep?: Keeping;
  /** Of a kept folder, in messages. `problem` says why it has stopped. */
  progress?: { done: number; total: number; problem?: Problem };
}

export interface StorageUse {
  budget: number;
  used: number;
  /** The folders that hold content or are kept offline. */
  folders: FolderUse[];
}
