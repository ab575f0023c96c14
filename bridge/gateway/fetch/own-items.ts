/** Answers a FETCH that mixes the provider's items with those that extensions add. */
import { MalformedLine } from '../../../src/lib/imap';
import { No } from '../base/errors';
import { WHOLE_BYTES } from '../base/limits';
import type { Connection, Handling, Hooks } from '../core/extension';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';
import { type Item, readAskedItems } from './items';
import { type ProviderMessage, survey } from './messages';

export interface OwnItem {
  /** About how many bytes are held while it is worked out. */
  cost(message: ProviderMessage): number;
  /** With its name, as the response gives it. */
  answer(message: ProviderMessage): Promise<Part[]>;
  marksSeen?: boolean;
}

/** Undefined for an item that is not this extension's. */
type ItemReader = (item: Item) => OwnItem | undefined;

/** So many messages, and bytes, are asked of the provider in one flight. */
const FLIGHT = { messages: 50, bytes: WHOLE_BYTES / 4 };

/** One command may name items of several extensions, so whichever is asked first answers for all. */
const readers = new WeakMap<Connection, ItemReader[]>();

/** The hooks by which an extension adds items to FETCH, where the provider lacks `capability`. */
export function addFetchItems(
  connection: Connection,
  capability: string,
  read: ItemReader,
): Hooks['commands'] {
  const own: ItemReader = (item) => (connection.provider.has(capability) ? undefined : read(item));
  readers.set(connection, [...(readers.get(connection) ?? []), own]);
  const fetch = (command: ClientCommand): Handling | undefined => handle(connection, command);
  return { FETCH: fetch, 'UID FETCH': fetch };
}

function handle(connection: Connection, command: ClientCommand): Handling | undefined {
  const asked = command.complete ? readFetch(command) : undefined;
  const own: OwnItem[] = [];
  const others = asked?.items.filter((item) => {
    const found = readers.get(connection)!.flatMap((read) => read(item) ?? []);
    own.push(...found);
    return found.length === 0;
  });
  if (!asked || !others || own.length === 0) return undefined;

  const run = async (): Promise<void> => {
    const messages = await survey(connection, {
      byUid: command.name !== 'FETCH',
      set: asked.set,
      items: others
        .filter(({ name }) => name !== 'UID' && name !== 'BODYSTRUCTURE')
        .flatMap(({ from, to }) => [' ', ...command.parts(from, to)]),
      modifiers: command.parts(asked.end),
      withStructure: others.some(({ name }) => name === 'BODYSTRUCTURE'),
    });
    for (const flight of flightsOf(messages, own)) await answer(connection, flight, own);
  };
  return { run };
}

/** What cannot be read here is the provider's to judge. */
function readFetch(command: ClientCommand): { set: string; items: Item[]; end: number } | undefined {
  const args = command.args();
  try {
    return { set: args.word(), items: readAskedItems(args), end: args.position };
  } catch (error) {
    if (error instanceof MalformedLine) return undefined;
    throw error;
  }
}

function* flightsOf(messages: ProviderMessage[], items: OwnItem[]): Generator<ProviderMessage[]> {
  let flight: ProviderMessage[] = [];
  let bytes = 0;
  for (const message of messages) {
    const cost = items.reduce((sum, item) => sum + item.cost(message), 0);
    if (cost > WHOLE_BYTES) throw new No('TOOBIG', `Ask for ranges of ${WHOLE_BYTES} bytes at most`);
    if (flight.length === FLIGHT.messages || bytes + cost > FLIGHT.bytes) {
      yield flight;
      [flight, bytes] = [[], 0];
    }
    flight.push(message);
    bytes += cost;
  }
  yield flight;
}

async function answer(connection: Connection, flight: ProviderMessage[], items: OwnItem[]): Promise<void> {
  const answers = flight.map((message) => items.map((item) => item.answer(message)));
  // Even if one fails, none may still be asking when the client's next command starts.
  await Promise.allSettled(answers.flat());
  for (const [index, message] of flight.entries()) {
    const { seq, uid, given } = message;
    const own = (await Promise.all(answers[index]!)).flatMap((parts) => [' ', ...parts]);
    if (items.some(({ marksSeen }) => marksSeen)) await message.markSeen();
    await connection.say(`* ${seq ? `${seq} FETCH` : `${uid} UIDFETCH`} (UID ${uid}`, ...given, ...own, ')');
  }
}
