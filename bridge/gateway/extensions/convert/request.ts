import { bad, expectEnd } from '../../../../src/lib/imap/parse/command';
import { No } from '../../base/errors';
import { type Item, partNamedBy, type Range, rangeOf, readAskedItems } from '../../fetch/items';
import type { ClientCommand } from '../../wire/command';
import type { ConversionParameters } from './converter';

/** A CONVERT command (RFC 5259 §10). All of its items are about one section. */
export interface ConvertRequest {
  set: string;
  /** Undefined leaves the choice to the gateway. */
  to: string | undefined;
  parameters: ConversionParameters;
  section: string;
  isHeader: boolean;
  items: { name: string; range: Range }[];
}

/** Each costs a pass over the result, in the bridge's own thread. */
const MOST_ITEMS = 16;
const MEDIA_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+$/;
const HEADER = /^(([1-9]\d*\.)*HEADER|([1-9]\d*\.)+MIME)$/;
const ABOUT_A_PART = /^(BINARY|BINARY\.SIZE|BODYPARTSTRUCTURE|AVAILABLECONVERSIONS)$/;

export function readRequest(command: ClientCommand): ConvertRequest {
  const args = command.args();
  const set = args.word();
  args.expect('(');
  const to = args.nstring()?.toLowerCase();
  if (to !== undefined && !MEDIA_TYPE.test(to)) bad('Expected a media type');
  const pairs = args.sees('(')
    ? args.list(() => [args.astring().toLowerCase(), args.astring()] as const)
    : [];
  args.expect(')');
  const items = readAskedItems(args).filter(({ name }) => name !== 'UID');
  expectEnd(args);
  if (items.length > MOST_ITEMS) throw new No('LIMIT', `Ask for ${MOST_ITEMS} items at most`);

  const [section = bad('Expected something to convert'), ...others] = new Set(items.map(sectionOf));
  if (others.length > 0) throw new No('MAXCONVERTPARTS 1', 'Convert one part at a time');
  const isHeader = HEADER.test(section);
  if (isHeader && to) bad('A header is converted with NIL as its type');
  // A structure goes ahead of the content that it describes (§8.2).
  items.sort((a, b) => Number(a.name === 'BINARY') - Number(b.name === 'BINARY'));
  const wanted = items.map((item) => ({ name: item.name, range: rangeOf(item) }));
  return { set, to, parameters: new Map(pairs), section, isHeader, items: wanted };
}

function sectionOf(item: Item): string {
  if (item.partial !== undefined && item.name !== 'BINARY') bad('Only BINARY has a range');
  if (item.name === 'BODY' && HEADER.test(item.section ?? '')) return item.section!;
  return ABOUT_A_PART.test(item.name) ? partNamedBy(item) : bad('Unknown item');
}
