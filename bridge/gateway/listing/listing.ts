import {
  args,
  canonicalMailbox,
  type Command,
  commands,
  type ListOptions,
  type ListResponse,
  responsesOf,
} from '../../../src/lib/imap';
import { bad, nstring } from '../../../src/lib/imap/parse/command';
import type { Connection } from '../core/extension';
import type { ListRequest } from './request';

type Provider = Pick<Connection, 'ask' | 'provider'>;

const SPECIAL_USE = /^\\(All|Archive|Drafts|Flagged|Junk|Sent|Trash|Important)$/i;
const TELLS_OF_CHILDREN = /^\\(HasChildren|HasNoChildren|Noinferiors)$/i;

export const hasAttribute = ({ attributes }: ListResponse, pattern: RegExp): boolean =>
  attributes.some((attribute) => pattern.test(attribute));

export function formatListed({ attributes, delimiter, mailbox, childInfo }: ListResponse): string {
  const extended = childInfo ? ` ("CHILDINFO" (${childInfo.map(nstring).join(' ')}))` : '';
  return `* LIST (${attributes.join(' ')}) ${nstring(delimiter ?? undefined)} ${nstring(mailbox)}${extended}`;
}

/** What an extended LIST answers, short of STATUS. */
export async function listMailboxes(connection: Provider, request: ListRequest): Promise<ListResponse[]> {
  if (!connection.provider.has('LIST-EXTENDED')) return fromPlainLists(connection, request);
  const { reference, patterns, select, returns } = request;
  const options = { reference, select, returns } as ListOptions;
  return responsesOf(
    await connection.ask(commands.list(patterns.length > 1 ? patterns : patterns[0], options)),
    'list',
  );
}

function checkOptions({ provider }: Provider, { select, returns }: ListRequest): void {
  // RFC 6154 §2 binds a server that has both.
  const shared = ['SUBSCRIBED', ...(provider.has('SPECIAL-USE') ? ['SPECIAL-USE'] : [])];
  const known =
    select.every((option) => [...shared, 'REMOTE', 'RECURSIVEMATCH'].includes(option)) &&
    returns.every((option) => [...shared, 'CHILDREN'].includes(option));
  if (!known) bad('Unknown option');
  if (select.includes('RECURSIVEMATCH') && !select.includes('SUBSCRIBED'))
    bad('RECURSIVEMATCH needs SUBSCRIBED');
}

/** Every name that has one of these below it. */
function ancestorsOf(mailboxes: Iterable<ListResponse>): Set<string> {
  const ancestors = new Set<string>();
  for (const { mailbox, delimiter } of mailboxes) {
    const levels = delimiter ? mailbox.split(delimiter) : [];
    for (let depth = 1; depth < levels.length; depth++)
      ancestors.add(canonicalMailbox(levels.slice(0, depth).join(delimiter!)));
  }
  return ancestors;
}

/** RFC 5258 §3 out of LIST and LSUB, in one flight. The provider does all matching of patterns. */
async function fromPlainLists(connection: Provider, request: ListRequest): Promise<ListResponse[]> {
  checkOptions(connection, request);
  const { select, returns, reference } = request;
  const onlySubscribed = select.includes('SUBSCRIBED');
  // An empty pattern has lost its special meaning here.
  const patterns = request.patterns.filter(Boolean);

  async function ask(
    type: 'list' | 'lsub',
    base: string,
    wanted: string[],
  ): Promise<Map<string, ListResponse>> {
    const command = (pattern: string): Command => ({
      ...(type === 'list' ? commands.list() : commands.lsub()),
      args: [args.mailbox(base), args.mailbox(pattern)],
    });
    const results = await Promise.all(wanted.map((pattern) => connection.ask(command(pattern))));
    return new Map(results.flatMap((result) => responsesOf(result, type)).map((one) => [one.mailbox, one]));
  }
  const everything = (needed: boolean): string[] => (needed ? ['*'] : []);
  const [existing, lsubMatches, subscribed, all] = await Promise.all([
    ask('list', reference, patterns),
    ask('lsub', reference, onlySubscribed ? patterns : []),
    // Under `%`, LSUB also names parents that are not subscribed (RFC 3501 §6.3.9).
    ask('lsub', '', everything(onlySubscribed || returns.includes('SUBSCRIBED'))),
    ask('list', '', everything(returns.includes('CHILDREN'))),
  ]);

  const missing = [...lsubMatches.values()].filter(({ mailbox }) => !existing.has(mailbox));
  const matches = [
    ...existing.values(),
    ...missing.map((one) => ({ ...one, attributes: ['\\NonExistent'] })),
  ];
  const recursive = select.includes('RECURSIVEMATCH') ? [...subscribed.values()] : [];
  const aboveSubscribed = ancestorsOf(recursive);
  const aboveUnmatched = ancestorsOf(recursive.filter(({ mailbox }) => !lsubMatches.has(mailbox)));
  const parents = ancestorsOf(all.values());

  return matches
    .filter(({ mailbox }) => !onlySubscribed || subscribed.has(mailbox) || aboveUnmatched.has(mailbox))
    .filter((match) => !select.includes('SPECIAL-USE') || hasAttribute(match, SPECIAL_USE))
    .map((match) => {
      const { mailbox } = match;
      const attributes = [...match.attributes];
      if (subscribed.has(mailbox)) attributes.push('\\Subscribed');
      if (returns.includes('CHILDREN') && !hasAttribute(match, TELLS_OF_CHILDREN))
        attributes.push(parents.has(mailbox) ? '\\HasChildren' : '\\HasNoChildren');
      const childInfo = aboveSubscribed.has(mailbox) ? ['SUBSCRIBED'] : undefined;
      return { ...match, attributes: [...new Set(attributes)], childInfo };
    });
}
