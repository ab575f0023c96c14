/** What must become of each message, worked out from the steps alone. Messages are known by their subjects. */
import type { Folder } from './steps';

export interface Fate {
  /** One for each copy. `Work` stands for whatever that folder is called by then. */
  places: Folder[];
  flags: string[];
}

interface Entry {
  fate: Fate;
  /** Whether Zest's person has done something to it, and whether the other client has. */
  ours: boolean;
  theirs: boolean;
  /** The folders that our actions on it named. */
  visited: Set<Folder>;
  movedBy: Set<'us' | 'them'>;
  copies: number;
  /** Somebody asked for its removal. */
  doomed: boolean;
  /** The engine was killed before it confirmed an action on it. */
  unconfirmed: boolean;
}

export class Ledger {
  readonly #entries = new Map<string, Entry>();
  workChanged = false;
  workDeleted = false;

  add(subject: string, fate: Fate) {
    const facts = { ours: false, theirs: false, copies: 1, doomed: false, unconfirmed: false };
    this.#entries.set(subject, { fate, ...facts, visited: new Set(), movedBy: new Set() });
  }

  entry = (subject: string) => this.#entries.get(subject)!;

  /** Returns what takes it back. */
  change(subject: string, by: 'us' | 'them', change: Partial<Fate>) {
    const entry = this.entry(subject);
    const before = entry.fate;
    entry.fate = { ...before, ...change };
    entry[by === 'us' ? 'ours' : 'theirs'] = true;
    if (by === 'us') for (const folder of [...before.places, ...entry.fate.places]) entry.visited.add(folder);
    if (change.places) entry.movedBy.add(by);
    entry.doomed ||= entry.fate.places.length === 0;
    entry.copies = Math.max(entry.copies, entry.fate.places.length);
    return () => void (entry.fate = before);
  }

  /** `found` is what the server holds in the end, and `reported` whether Zest has told of a failed action. */
  faults(found: Map<string, Fate>, reported: boolean): string[] {
    const strangers = [...found.keys()].filter((subject) => !this.#entries.has(subject));
    const faults = strangers.map((subject) => `${subject} came from nowhere`);
    for (const [subject, entry] of this.#entries) {
      const { places = [], flags = [] } = found.get(subject) ?? {};
      const fault = this.#judge(entry, { places, flags }, reported);
      if (fault)
        faults.push(`${subject} ${fault}: ${JSON.stringify({ expected: entry.fate, places, flags })}`);
    }
    return faults;
  }

  /** Without a race or a changed folder, every action can be carried out. */
  get excusesAReport() {
    return this.workChanged || [...this.#entries.values()].some(({ ours, theirs }) => ours && theirs);
  }

  #judge(entry: Entry, found: Fate, reported: boolean) {
    const { fate } = entry;
    const same = (a: string[], b: string[]) => String(a.toSorted()) === String(b.toSorted());
    if (same(found.places, fate.places) && (!fate.places.length || same(found.flags, fate.flags))) return;

    const metWork = this.workChanged && entry.visited.has('Work');
    const mayBeGone = entry.doomed || (this.workDeleted && entry.visited.has('Work'));
    if (found.places.length === 0 && !mayBeGone) return 'is lost';
    // Two moves at once can both copy it, and a copy's original cannot be removed once its UID means nothing.
    const spare = entry.movedBy.size > 1 || (metWork && reported) ? 1 : 0;
    if (found.places.length > entry.copies + spare) return 'is doubled';
    // Which of two clients was first is not known here.
    if ((entry.ours && entry.theirs) || entry.unconfirmed) return;
    // Without UIDPLUS, the mark is off while Zest expunges, and cannot be put back once its UID means nothing.
    const isUnmarked = same(found.places, ['Work']) && same(fate.flags, [...found.flags, '\\Deleted']);
    if (isUnmarked && this.workChanged && reported) return;
    if (metWork && (reported || mayBeGone)) return;
    if (!entry.ours) return 'was changed though nobody asked';
    return `did not get its actions, and ${reported ? 'a report does not excuse that' : 'nothing was reported'}`;
  }
}
