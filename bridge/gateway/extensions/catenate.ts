import {
  canonicalMailbox,
  codeOf,
  commands,
  encodeMailboxName,
  ImapRefusal,
  orRefusal,
  textToBytes,
} from '../../../src/lib/imap';
import { No } from '../base/errors';
import type { Connection, Extension, Services } from '../core/extension';
import type { Asker } from '../provider/upstream';
import { catenates, type Piece, readAppend } from '../sending/append';
import { fetchBody } from '../sending/stored';
import { parseUrl, type PartUrl } from '../sending/url';
import { type Keep, Workspace } from '../sending/workspace';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';

type Wanted = PartUrl & { url: string };

/** RFC 4469. XCATENATE tells clients that the parts pass through the gateway, at a cost to the provider. */
export function catenate({ limits }: Services): Extension {
  const workspace = new Workspace(limits);
  return {
    adds: (provider) => (provider.has('CATENATE') ? [] : ['CATENATE', 'XCATENATE']),
    attach: (connection) => ({
      commands: {
        APPEND: (command) =>
          catenates(command)
            ? { run: () => workspace.use(connection, (keep) => append(connection, command, keep)) }
            : undefined,
      },
    }),
  };
}

async function append(connection: Connection, command: ClientCommand, keep: Keep): Promise<string> {
  const { mailbox, messages } = await readAppend(command, keep);
  const fetched = await fetchAll(
    connection,
    messages.flatMap(({ pieces }) => pieces),
    keep,
  );

  const request = messages.flatMap(({ facts, pieces, binary }): Part[] => {
    const bytes = pieces.flatMap((piece) => ('url' in piece ? fetched.get(piece)! : piece.bytes));
    const size = bytes.reduce((sum, { length }) => sum + length, 0);
    return [facts ? ` ${facts} ` : ' ', { size, bytes, binary }];
  });
  const code = codeOf(await connection.ask(['APPEND ', nameOf(mailbox), ...request]), 'APPENDUID');
  return code ? `[APPENDUID ${code.uidValidity} ${code.uids.toString()}] Done` : 'Done';
}

/** Another mailbox is read on a second connection, so that the client's selection and numbering stay as they are. */
async function fetchAll(
  connection: Connection,
  pieces: Piece[],
  keep: Keep,
): Promise<Map<Piece, Uint8Array[]>> {
  const { selected, provider } = connection;
  const fetched = new Map<Piece, Uint8Array[]>();
  const byMailbox = new Map<string, [Piece, Wanted][]>();
  for (const piece of pieces) {
    if (!('url' in piece)) continue;
    const part = parseUrl(piece.url) ?? refuse(piece.url, 'That is no relative URL of a message');
    const name = part.mailbox ? encodeMailboxName(part.mailbox, provider.utf8) : selected?.mailbox;
    const mailbox = canonicalMailbox(name ?? refuse(piece.url, 'No mailbox is selected'));
    byMailbox.set(mailbox, [...(byMailbox.get(mailbox) ?? []), [piece, { ...part, url: piece.url }]]);
  }

  async function fetchFrom(server: Asker, mailbox: string, validity: number | undefined): Promise<void> {
    for (const [piece, { url, uidValidity = validity, uid, item }] of byMailbox.get(mailbox) ?? []) {
      const bytes =
        validity && uidValidity === validity && (await orRefusal(fetchBody(server, uid, item, keep)));
      fetched.set(piece, Array.isArray(bytes) ? bytes : refuse(url, 'There is no such message'));
    }
    byMailbox.delete(mailbox);
  }
  async function fetchOthers(second: Asker): Promise<void> {
    for (const mailbox of byMailbox.keys()) {
      const opened = await orRefusal(second.ask(commands.select(mailbox, { readOnly: true })));
      const validity = opened instanceof ImapRefusal ? undefined : codeOf(opened, 'UIDVALIDITY')?.value;
      await fetchFrom(second, mailbox, validity);
    }
  }

  if (selected) await fetchFrom(connection, selected.mailbox, selected.uidValidity);
  if (byMailbox.size === 0) return fetched;
  await connection.withSecond(fetchOthers).catch((error: unknown) => {
    // A provider that allows no more connections will not do so later either, and the client has another way.
    throw error instanceof No && error.code === 'UNAVAILABLE' ? new No('CANNOT', error.message) : error;
  });
  return fetched;
}

function refuse(url: string, why: string): never {
  throw new No(`BADURL ${url.slice(0, 1000).replace(/[^!-~]|[[\]()"]/g, '?') || '?'}`, why);
}

function nameOf(mailbox: string): Part {
  if (/^[ -~]*$/.test(mailbox)) return `"${mailbox.replace(/["\\]/g, '\\$&')}"`;
  const bytes = textToBytes(mailbox);
  return { size: bytes.length, bytes: [bytes] };
}
