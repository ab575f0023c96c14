import { UidSet } from '../../../src/lib/imap';
import { nstring, readOptions, takeKeyword } from '../../../src/lib/imap/parse/command';
import { No } from '../base/errors';
import type { Connection, Extension, Handling } from '../core/extension';
import { RESULT_OPTIONS, resultItems } from '../provider/searching';
import type { ClientCommand } from '../wire/command';

/** Plain results name no command, and a quick search may overtake a slow one. */
const SEARCHES = /^(UID )?SEARCH$/;

/** RFC 4731: a plain search's list of numbers becomes ranges, or only its count and ends. */
export const esearch = (): Extension => ({
  adds: (provider) => (provider.has('ESEARCH') ? [] : ['ESEARCH']),
  attach(connection) {
    const search = (command: ClientCommand): Promise<Handling> => rewrite(connection, command);
    return { commands: { SEARCH: search, 'UID SEARCH': search } };
  },
});

async function rewrite(connection: Connection, command: ClientCommand): Promise<Handling> {
  if (!takeKeyword(command.args(), 'RETURN')) return { waitsFor: SEARCHES };
  const args = (await command.hold()).args();
  args.keyword();
  const asked = readOptions(args, RESULT_OPTIONS);
  let found = UidSet.empty;
  let modseq: bigint | undefined;
  let failure: Error | undefined;
  return {
    waitsFor: SEARCHES,
    send: [command.name, ...command.parts(args.position)],
    async take(response) {
      if (response.name !== 'SEARCH') return false;
      await response.hold().catch((error: Error) => (failure = error));
      const { parsed } = response;
      if (parsed.type === 'search') {
        found = found.union(UidSet.from(parsed.ids));
        modseq = parsed.modseq ?? modseq;
      } else failure ??= new No('SERVERBUG', "The server's result cannot be read");
      return true;
    },
    async completed({ name }) {
      if (failure) throw failure;
      if (name !== 'OK') return;
      const words = [
        `* ESEARCH (TAG ${nstring(command.tag)})`,
        ...(command.name === 'SEARCH' ? [] : ['UID']),
        ...resultItems(found, asked),
        ...(modseq ? [`MODSEQ ${modseq}`] : []),
      ];
      await connection.say(words.join(' '));
    },
  };
}
