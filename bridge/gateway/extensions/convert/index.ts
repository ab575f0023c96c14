import { bad, expectEnd, nstring } from '../../../../src/lib/imap/parse/command';
import { No } from '../../base/errors';
import { Recent } from '../../base/recent';
import type { Connection, Extension, Handling, Services } from '../../core/extension';
import { survey } from '../../fetch/messages';
import type { ClientCommand } from '../../wire/command';
import { type Cache, Conversion } from './conversion';
import type { Converted, Converter } from './converter';
import { pictures } from './pictures';
import { readRequest } from './request';
import { text } from './text';

/** For each connection, so that a size and the ranges that follow it cost one conversion (RFC 5259 §8.5). */
const RESULTS_KEPT = 2;

/** RFC 5259: a part in a smaller or simpler form. */
export function convert({ limits, log }: Services): Extension {
  const scaler = pictures(limits);
  if (!scaler) log.info('pictures are not scaled, since the optional package sharp is not installed');
  const converters = scaler ? [text, scaler] : [text];
  return {
    adds: (provider) => (provider.has('CONVERT') ? [] : ['CONVERT']),
    attach(connection) {
      const results = new Recent<Converted>(RESULTS_KEPT);
      const handle = async (command: ClientCommand): Promise<Handling> =>
        convertPart(connection, await command.hold(), converters, results);
      const CONVERSIONS = (command: ClientCommand): Handling =>
        listConversions(connection, command, converters);
      return { commands: { CONVERT: handle, 'UID CONVERT': handle, CONVERSIONS } };
    },
  };
}

function convertPart(
  connection: Connection,
  command: ClientCommand,
  converters: Converter[],
  results: Recent<Converted>,
): Handling {
  const request = readRequest(command);
  const { set, section, to, parameters } = request;
  return {
    async run() {
      const [message, another] = await survey(connection, { byUid: command.name !== 'CONVERT', set });
      if (another) throw new No('MAXCONVERTMESSAGES 1', 'Convert one message at a time');
      if (!message) return;
      const { mailbox, uidValidity } = connection.selected ?? {};
      const key = JSON.stringify([mailbox, uidValidity, message.uid, section, to, [...parameters]]);
      const cached: Cache = async (make) => results.set(key, results.get(key) ?? (await make())).get(key)!;
      const { items, failed } = await new Conversion(request, message, converters, cached).answer();
      // Under UIDONLY a message has no number, and RFC 9586 gives this response no other form.
      const start = `* ${message.seq ?? message.uid} CONVERTED (TAG ${nstring(command.tag)})`;
      await connection.say(`${start} (UID ${message.uid}`, ...items, ')');
      if (failed) throw new No('CANNOT', 'The part cannot be converted');
    },
  };
}

/** §5.1. */
function listConversions(connection: Connection, command: ClientCommand, converters: Converter[]): Handling {
  const args = command.args();
  const [source, target] = [matcher(args.astring()), matcher(args.astring())];
  expectEnd(args);
  return {
    async answer() {
      for (const { from, to, parameters } of converters) {
        const names = [...parameters.keys()].map(nstring).join(' ');
        const pairs = from.filter(source).flatMap((a) => to.filter(target).map((b) => `"${a}" "${b}"`));
        for (const pair of pairs) await connection.say(`* CONVERSION ${pair} (${names})`);
      }
    },
  };
}

function matcher(pattern: string): (type: string) => boolean {
  if (!/^(\*|[^/*\s]+\/(\*|[^/*\s]+))$/.test(pattern)) bad('Expected a media type, which may end in *');
  const wanted = pattern.toLowerCase();
  return (type) => (wanted.endsWith('*') ? type.startsWith(wanted.slice(0, -1)) : type === wanted);
}
