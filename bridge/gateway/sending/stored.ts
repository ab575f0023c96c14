/** Reading messages from the provider. */
import { commands, responsesOf, sectionOf } from '../../../src/lib/imap';
import type { Asker } from '../provider/upstream';
import type { Response } from '../wire/response';
import type { Keep } from './workspace';

/** Looks once more after a NOOP, since a message that another connection has added stays hidden until then. */
async function onceSeen<T>(server: Asker, look: () => Promise<T | undefined>): Promise<T | undefined> {
  return (await look()) ?? server.ask(commands.noop()).then(look);
}

export interface Described {
  /** In lower case. */
  flags: string[];
  header: Uint8Array;
}

export function describe(server: Asker, uid: number): Promise<Described | undefined> {
  return onceSeen(server, async () => {
    const answer = await server.ask(commands.uidFetch(uid, ['FLAGS', { body: 'HEADER' }]));
    const [message] = responsesOf(answer, 'fetch');
    const header = message && sectionOf(message, 'HEADER');
    return header ? { header, flags: (message.flags ?? []).map((flag) => flag.toLowerCase()) } : undefined;
  });
}

/** `item` is what follows BODY.PEEK, such as `[2]`. Gives nothing if the selected mailbox has no such thing. */
export function fetchBody(
  server: Asker,
  uid: number,
  item: string,
  keep: Keep,
): Promise<Uint8Array[] | undefined> {
  return onceSeen(server, async () => {
    let body: Promise<Uint8Array[] | undefined> | undefined;
    const take = async (response: Response): Promise<boolean> => {
      if (response.name !== 'FETCH' || !/BODY\[/i.test(response.bytes.toString('latin1', 0, 4096)))
        return false;
      // A failure is the command's, and must not end the connection.
      await (body = bodyIn(response, keep)).catch(() => {});
      return true;
    };
    await server.ask([`UID FETCH ${uid} BODY.PEEK${item}`], { take });
    return body;
  });
}

async function bodyIn(response: Response, keep: Keep): Promise<Uint8Array[] | undefined> {
  if (response.complete) {
    const bytes = response.parsed.type === 'fetch' ? response.parsed.sections?.[0]?.bytes : undefined;
    return bytes ? keep({ size: bytes.length, bytes: [bytes] }) : undefined;
  }
  for await (const { literal } of response.segments()) if (literal) return await keep(literal);
}
