import {
  canonicalMailbox,
  commands,
  ImapRefusal,
  type ListResponse,
  responsesOf,
  type Tokenizer,
} from '../../../src/lib/imap';
import { bad, nstring, readOptions, takeKeyword } from '../../../src/lib/imap/parse/command';
import { No } from '../base/errors';
import type { Connection, Extension } from '../core/extension';
import { answersTo, matchesOf, RESULT_OPTIONS, resultItems } from '../provider/searching';
import type { Asker } from '../provider/upstream';
import type { ClientCommand } from '../wire/command';
import type { Response } from '../wire/response';

const MOST_MAILBOXES = 1000;
/** Other refusals mean that there is nothing to search there, which RFC 7377 §2.2 has a server pass over. */
const PASSING_TROUBLE = new Set(['UNAVAILABLE', 'INUSE', 'LIMIT', 'SERVERBUG']);
/** What a server may say at any time, whichever mailbox is selected. */
const GENERAL_NEWS = /^(BYE|STATUS|LIST|METADATA)$/;

interface Source {
  kind: string;
  names: string[];
}

/** Resolves with the result's items, or with nothing if no message matches. */
type Search = (asker: Asker) => Promise<string | undefined>;

/** RFC 7377: the gateway goes from mailbox to mailbox, so that the client's round trips are one. */
export const multisearch = (): Extension => ({
  adds: (provider) => (provider.has('MULTISEARCH') ? [] : ['MULTISEARCH']),
  attach: (connection) => ({
    commands: { ESEARCH: async (command) => (await command.hold(), { run: () => run(connection, command) }) },
  }),
});

async function run(connection: Connection, command: ClientCommand): Promise<void> {
  const args = command.args();
  const sources = takeKeyword(args, 'IN') ? args.list(readSource) : [{ kind: 'SELECTED', names: [] }];
  if (sources.length === 0) bad('Name the mailboxes to search');
  const search = readSearch(connection, command, args, sources);
  const names = await resolve(connection, sources);
  if (names.size > MOST_MAILBOXES)
    throw new No('LIMIT', `At most ${MOST_MAILBOXES} mailboxes can be searched at once`);

  async function report(mailbox: string, uidValidity: number, items?: string): Promise<void> {
    const correlator = `TAG ${nstring(command.tag)} MAILBOX ${nstring(mailbox)} UIDVALIDITY ${uidValidity}`;
    if (items) await connection.say(`* ESEARCH (${correlator}) UID ${items}`);
  }

  async function visitEach(asker: Asker): Promise<void> {
    for (const name of names) {
      const uidValidity = await examine(asker, name);
      if (uidValidity !== undefined) await report(name, uidValidity, await search(asker));
    }
  }

  const { selected } = connection;
  if (selected && names.delete(selected.mailbox))
    await report(selected.mailbox, selected.uidValidity, await search(connection));
  if (names.size === 0) return;
  if (selected) return connection.withSecond(visitEach);

  // With no selection to disturb, this connection will do. After EXAMINE, CLOSE expunges nothing.
  const unseen: Asker = {
    ask: (request, { take } = {}) =>
      connection.ask(request, {
        take: async (response) =>
          (await take?.(response)) || (response.tag === '*' && !GENERAL_NEWS.test(response.name)),
      }),
  };
  try {
    await visitEach(unseen);
  } finally {
    if (connection.selected) await unseen.ask(commands.close());
  }
}

function readSource(args: Tokenizer): Source {
  if (args.sees('(')) bad('No scope option is known');
  const kind = args.keyword();
  if (/^(SELECTED|PERSONAL|INBOXES|SUBSCRIBED)$/.test(kind)) return { kind, names: [] };
  if (!/^(MAILBOXES|SUBTREE|SUBTREE-ONE)$/.test(kind)) bad('Unknown kind of mailboxes');
  const name = (): string => canonicalMailbox(args.astring());
  return { kind, names: args.sees('(') ? args.list(name) : [name()] };
}

function readSearch(
  { provider }: Connection,
  command: ClientCommand,
  args: Tokenizer,
  sources: Source[],
): Search {
  const here = (): number => (args.atEnd() ? bad('Expected a search key') : args.position);
  const start = here();
  const hasOptions = takeKeyword(args, 'RETURN');

  if (!provider.has('ESEARCH')) {
    const options = hasOptions ? readOptions(args, RESULT_OPTIONS) : [];
    const request = ['UID SEARCH ', ...command.parts(here())];
    return async (asker) => {
      const found = await matchesOf(asker, request, false);
      return found.isEmpty ? undefined : resultItems(found, options).join(' ');
    };
  }

  // The provider may know further options, such as PARTIAL.
  const options = hasOptions
    ? args.list(() => args.value()).map((option) => String(option).toUpperCase())
    : [];
  if (options.includes('SAVE') && sources.some(({ kind }) => kind !== 'SELECTED'))
    bad('SAVE is for the selected mailbox alone');
  if (options.includes('UPDATE')) throw new No('CANNOT', 'Ask for updates with UID SEARCH');
  const request = [hasOptions ? 'UID SEARCH ' : 'UID SEARCH RETURN (ALL) ', ...command.parts(start)];
  return async (asker) => (await answersTo(asker, request, 'ESEARCH')).map(itemsOf).find(Boolean);
}

function itemsOf({ parsed, wording }: Response): string | undefined {
  const matched =
    parsed.type === 'esearch' &&
    (parsed.count || parsed.min || parsed.max || parsed.all || parsed.partial?.ids.size);
  return matched ? wording.replace(/^ESEARCH (\([^)]*\) )?(UID )?/i, '') : undefined;
}

/** Resolves with the mailbox's UIDVALIDITY, or with nothing if it cannot be opened. */
async function examine(asker: Asker, name: string): Promise<number | undefined> {
  let uidValidity: number | undefined;
  try {
    await asker.ask(commands.select(name, { readOnly: true }), {
      take({ parsed }) {
        if (parsed.type === 'status' && parsed.code?.name === 'UIDVALIDITY') uidValidity = parsed.code.value;
      },
    });
    return uidValidity;
  } catch (error) {
    if (error instanceof ImapRefusal && error.status === 'NO' && !PASSING_TROUBLE.has(error.code?.name ?? ''))
      return undefined;
    throw error;
  }
}

/** RFC 5465 §6. */
async function resolve(connection: Connection, sources: Source[]): Promise<Set<string>> {
  let listed: ListResponse[] | undefined;
  const selectable = ({ attributes }: ListResponse): boolean =>
    !attributes.some((name) => /^\\(Noselect|NonExistent)$/.test(name));
  const all = async (): Promise<ListResponse[]> =>
    (listed ??= responsesOf(await connection.ask(commands.list()), 'list').filter(selectable));

  async function namesOf({ kind, names }: Source): Promise<string[]> {
    if (kind === 'MAILBOXES') return names;
    if (kind === 'SELECTED') return [connection.selected?.mailbox ?? bad('No mailbox is selected')];
    let found: ListResponse[];
    if (kind === 'SUBSCRIBED') found = responsesOf(await connection.ask(commands.lsub()), 'lsub');
    else if (kind.startsWith('SUBTREE')) {
      const depth = kind === 'SUBTREE' ? Infinity : 1;
      found = (await all()).filter((entry) => names.some((top) => liesWithin(entry, top, depth)));
    } else {
      const foreign = await foreignPrefixes(connection);
      found = (await all()).filter(({ mailbox }) => !foreign.some((prefix) => mailbox.startsWith(prefix)));
    }
    return found.map(({ mailbox }) => mailbox);
  }

  const names = new Set<string>();
  for (const source of sources) for (const name of await namesOf(source)) names.add(name);
  return names;
}

function liesWithin({ mailbox, delimiter }: ListResponse, top: string, depth: number): boolean {
  if (mailbox === top || !delimiter) return mailbox === top;
  return (
    mailbox.startsWith(top + delimiter) && mailbox.slice(top.length + 1).split(delimiter).length <= depth
  );
}

async function foreignPrefixes(connection: Connection): Promise<string[]> {
  if (!connection.provider.has('NAMESPACE')) return [];
  const spaces = responsesOf(await connection.ask(commands.namespace()), 'namespace');
  return spaces
    .flatMap(({ otherUsers, shared }) => [...otherUsers, ...shared].map(({ prefix }) => prefix))
    .filter(Boolean);
}
