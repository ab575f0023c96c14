import { commands, ImapRefusal, type ListResponse, orRefusal, type StatusItem } from '../../../src/lib/imap';
import type { Connection, Extension, Services } from '../core/extension';
import { formatListed, hasAttribute, listMailboxes } from '../listing/listing';
import { readListRequest } from '../listing/request';
import type { Response } from '../wire/response';

/** RFC 5819: the provider is asked for each mailbox's STATUS in one flight, and the client for none. */
export const listStatus = ({ limits }: Services): Extension => ({
  adds: (provider) => (provider.has('LIST-STATUS') ? [] : ['LIST-STATUS']),
  attach: (connection) => ({
    commands: {
      LIST(command) {
        const request = readListRequest(command);
        if (!request?.status) return undefined;
        const items = request.status as StatusItem[];
        return {
          async run() {
            const listing = await listMailboxes(connection, request);
            const counted = countable(listing, request.select.includes('SUBSCRIBED')).slice(
              0,
              limits.statuses,
            );
            const statuses = new Map(counted.map((one) => [one, statusOf(connection, one.mailbox, items)]));
            // No answer may be left to trail the tagged response.
            const settled = Promise.allSettled(statuses.values());
            await tell(connection, listing, statuses).finally(() => settled);
          },
        };
      },
    },
  }),
});

/** The most wanted first, in case not all can be counted. One that is listed only as a parent has no STATUS (§2). */
function countable(listing: ListResponse[], onlySubscribed: boolean): ListResponse[] {
  const subscribed = (one: ListResponse): boolean => hasAttribute(one, /^\\Subscribed$/i);
  const rank = (one: ListResponse): number => (one.mailbox === 'INBOX' ? 0 : subscribed(one) ? 1 : 2);
  return listing
    .filter(
      (one) => !hasAttribute(one, /^\\(Noselect|NonExistent)$/i) && (subscribed(one) || !onlySubscribed),
    )
    .sort((a, b) => rank(a) - rank(b));
}

/** Undefined if the provider will not say, which does not fail the LIST (§2). */
async function statusOf(
  connection: Connection,
  mailbox: string,
  items: StatusItem[],
): Promise<Response | undefined> {
  const command = commands.status(mailbox, items);
  let status: Response | undefined;
  const take = (response: Response): boolean => {
    if (response.name !== 'STATUS' || !command.claims?.(response.parsed, '', false)) return false;
    status = response;
    return true;
  };
  const result = await orRefusal(connection.ask(command, { take }));
  if (result instanceof ImapRefusal && result.status === 'BAD') throw result;
  return status;
}

/** Each as soon as it is known, so that a slow provider does not look like a dead link. */
async function tell(
  connection: Connection,
  listing: ListResponse[],
  statuses: Map<ListResponse, Promise<Response | undefined>>,
): Promise<void> {
  for (const listed of listing) {
    const status = await statuses.get(listed);
    await connection.say(formatListed(listed));
    if (status) await connection.pass(status);
  }
}
