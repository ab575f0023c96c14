import { searchResult, type UidSet } from '../../../src/lib/imap';
import { No } from '../base/errors';
import type { Part } from '../wire/parts';
import type { Response } from '../wire/response';
import { Room } from './room';
import type { Asker } from './upstream';

export const RESULT_OPTIONS = ['MIN', 'MAX', 'COUNT', 'ALL'];

/** RFC 4731 §3.1. */
export function resultItems(found: UidSet, asked: string[]): string[] {
  const values: Record<string, unknown> = found.isEmpty
    ? { COUNT: 0 }
    : { MIN: found.min, MAX: found.max, COUNT: found.size, ALL: found };
  const items = (asked.length > 0 ? asked : ['ALL']).filter((item) => item in values);
  return items.map((item) => `${item} ${String(values[item])}`);
}

/** Runs a command and returns its untagged responses of one name, whole. No other command may be in progress. */
export async function answersTo(asker: Asker, request: Part[], name: string): Promise<Response[]> {
  const answers: Response[] = [];
  const room = new Room();
  await asker.ask(request, {
    async take(response) {
      if (response.name !== name) return false;
      await response.hold().catch(() => {});
      if (room.takes(response.bytes.length)) answers.push(response);
      return true;
    },
  });
  room.check();
  if (answers.some(({ parsed }) => parsed.type !== name.toLowerCase())) {
    throw new No('SERVERBUG', "The server's result cannot be read");
  }
  return answers;
}

/** `request` is a whole SEARCH or UID SEARCH without result options. */
export async function matchesOf(asker: Asker, request: Part[], rev2: boolean): Promise<UidSet> {
  const answers = await answersTo(asker, request, rev2 ? 'ESEARCH' : 'SEARCH');
  return searchResult({ responses: answers.map(({ parsed }) => parsed) });
}
