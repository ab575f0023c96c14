import { codeOf, commands, type Conversion } from '../../imap';
import { isCalendar } from '../../mime/layout';
import { isContainer } from '../../mime/unpack';
import type { ContentRecord } from '../../store/content-records';
import { ProblemError, problemOf, type Problem } from '../../store/problem';
import type { MessageRef } from '../../store/records';
import type { CachedMessage, Priority, Server } from '../link';
import { isNotUnderstood } from '../session/problems';
import { ask, type Answer } from './ask';
import { isLinkProblem } from './breaks';
import { factItems, readFacts } from './facts';
import { isMet, WHOLE, type Goal } from './goals';
import { sum } from './ledger';
import { Pace } from './pace';
import { addOutcome, expectedFrom, itemOf, nextRange, outcomeOf, PIECE_BYTES, type Range } from './ranges';
import type { Edit, Shelf } from './shelf';
import type { Surroundings } from './surroundings';

export interface Job {
  message: CachedMessage;
  goals: Goal[];
  /** Also the header fields that ENVELOPE lacks. */
  facts?: boolean;
  /** Set when the server would not give this message. The other jobs go on. */
  problem?: Problem;
}

export interface Manner {
  priority: Priority;
  /** A person asked for it, so on a full disk it is stored at the cost of other content. */
  asked: boolean;
  /** All in one flight, however slow the link. */
  atOnce?: boolean;
  signal?: AbortSignal;
}

interface Request {
  job: Job;
  ranges: Range[];
  facts: boolean;
}

const RANGES_PER_COMMAND = 16;
/** Sent together on a connection of their own, so that the link is seldom idle. */
const RANGES_IN_FLIGHT = 4;
/** About what a response costs beside the bytes asked for. */
const OVERHEAD_BYTES = 200;

/** Brings parts from the server to the shelf, a range at a time. */
export class Fetcher {
  readonly #around: Surroundings;
  readonly #shelf: Shelf;
  readonly #pace = new Pace();

  constructor(around: Surroundings, shelf: Shelf) {
    this.#around = around;
    this.#shelf = shelf;
  }

  /** For messages of one folder. Other work on the link has its turn between flights. */
  async fill(jobs: Job[], manner: Manner): Promise<void> {
    const messages = jobs.map(({ message }) => message);
    const [first] = messages;
    if (!first) return;
    this.#shelf.hold(jobs, messages);
    try {
      const anyOpen = (records: ContentRecord[]): boolean => jobs.some((job, i) => isOpen(job, records[i]!));
      while (anyOpen(await this.#shelf.records(messages)) && !manner.signal?.aborted) {
        await this.#keepCodeFor(jobs.flatMap(({ goals }) => goals));
        await this.#flight(first.ref, jobs, manner);
      }
    } finally {
      this.#shelf.hold(jobs, []);
    }
  }

  /** Follows the message if it is moved meanwhile, and rejects if the server will not give it. */
  async fillOne(job: Job, manner: Manner): Promise<void> {
    await this.fill([job], manner);
    if (!job.problem) return;
    const { ref } = job.message;
    const message = await this.#around.link(ref.account).message(ref);
    const hasMoved = message && (message.ref.folder !== ref.folder || message.ref.uid !== ref.uid);
    if (!hasMoved) throw new ProblemError(job.problem.code, job.problem.detail);
    await this.fillOne({ ...job, message, problem: undefined }, manner);
  }

  /** One large part, over a connection of its own. It ends early on whatever `fill` should look into. */
  async transfer(message: CachedMessage, goal: Goal, signal: AbortSignal): Promise<void> {
    await this.#keepCodeFor([goal]);
    const { ref } = message;
    const link = this.#around.link(ref.account);
    const job: Job = { message, goals: [goal] };
    return link.onSpareConnection(async (server) => {
      const folder = link.folders().find(({ id }) => id === ref.folder);
      if (!folder || signal.aborted) return;
      signal.addEventListener('abort', () => server.imap.close());
      const examined = await server.imap.send(commands.select(folder.wireName, { readOnly: true }));
      if (codeOf(examined, 'UIDVALIDITY')?.value !== ref.uidValidity) return;
      for (;;) {
        const record = await this.#shelf.record(message);
        if (!isOpen(job, record)) return;
        await this.#stream(server, job, nextRange(goal, record, server, this.#pace.stride), signal);
      }
    });
  }

  /** Before the content, so that what is on the device can be read without a network. A container may hold anything. */
  async #keepCodeFor(goals: Goal[]): Promise<void> {
    const mayHold = (is: (type: string) => boolean): boolean =>
      goals.some(({ part }) => is(part.type) || isContainer(part));
    if (mayHold((type) => type === 'text/html')) await this.#around.keepCode?.('html');
    if (mayHold(isCalendar)) await this.#around.keepCode?.('calendar');
  }

  async #flight(place: MessageRef, jobs: Job[], manner: Manner): Promise<void> {
    const link = this.#around.link(place.account);
    let started: number | undefined;
    try {
      await link.inFolder(place, manner.priority, async (server) => {
        const records = await this.#shelf.records(jobs.map(({ message }) => message));
        if (manner.signal?.aborted) return;
        const requests = plan(jobs, records, server, manner.atOnce ? Infinity : this.#pace.stride);
        started = this.#around.now();
        const answers = await send(server, requests);
        this.#pace.took(bytesIn(answers), this.#around.now() - started);
        if (!manner.signal?.aborted) await this.#keep(server, requests, answers, manner.asked);
      });
    } catch (error) {
      // A link that broke before these were asked for is not held against them.
      throw started === undefined && isLinkProblem(problemOf(error), link)
        ? new ProblemError('offline')
        : error;
    }
  }

  async #stream(server: Server, job: Job, first: Range, signal: AbortSignal): Promise<void> {
    const flight = Array.from({ length: RANGES_IN_FLIGHT }, (_, i) => ({
      ...first,
      offset: first.offset + i * first.length,
    }))
      .filter((range, i) => i === 0 || expectedFrom(range) > 0)
      .map((range) => {
        const requests = [{ job, ranges: [range], facts: false }];
        const answers = send(server, requests);
        // When the link breaks they all fail, and only the first is awaited.
        answers.catch(() => {});
        return { requests, answers };
      });
    const started = this.#around.now();
    let bytes = 0;
    for (const { requests, answers } of flight) {
      bytes += bytesIn(await answers);
      signal.throwIfAborted();
      await this.#keep(server, requests, await answers, true);
    }
    this.#pace.took(bytes / flight.length, (this.#around.now() - started) / flight.length);
  }

  async #keep(server: Server, requests: Request[], answers: Answer[], asked: boolean): Promise<void> {
    const edits = requests.flatMap(({ job, ranges, facts }, i): Edit[] => {
      const answer = answers[i]!;
      const { response, refusal } = answer;
      const outcomes = ranges.map((range) => outcomeOf(range, answer));
      if (refusal && isNotUnderstood(refusal) && ranges.some(({ binary }) => binary))
        server.drop(conversionOf(ranges) ? 'CONVERT' : 'BINARY');
      // A refusal that BINARY may have caused says nothing of the other ranges in its command.
      const triesAgain = outcomes.some(({ kind }) => kind === 'undecodable');
      const failure = triesAgain ? undefined : outcomes.find((outcome) => outcome.kind === 'failed');
      job.problem ??= failure?.problem;
      if (failure) return [];
      const apply: Edit['apply'] = (record) => {
        if (facts && !triesAgain) Object.assign(record, readFacts(job.message.record, response));
        return ranges.flatMap((range, r) => addOutcome(record, range, outcomes[r]!));
      };
      return [{ message: job.message, apply }];
    });
    await this.#shelf.update(edits, { asked });
  }
}

function unmet({ goals }: Job, record: ContentRecord): Goal[] {
  return goals.filter(
    (goal) => !isMet(goal, record) && (!record.parseLocally || goal.part.section === WHOLE),
  );
}

export function isOpen(job: Job, record: ContentRecord): boolean {
  return !job.problem && (unmet(job, record).length > 0 || (!!job.facts && !record.facts));
}

/** The next flight: the jobs in their order, until about `allowance` bytes are asked for. */
function plan(jobs: Job[], records: ContentRecord[], server: Server, allowance: number): Request[] {
  const most = Math.min(allowance, PIECE_BYTES);
  return jobs.flatMap((job, i) => {
    const record = records[i]!;
    if (allowance <= 0 || !isOpen(job, record)) return [];
    const requests: Request[] = [{ job, ranges: [], facts: !!job.facts && !record.facts }];
    for (const goal of unmet(job, record)) {
      if (allowance <= 0) break;
      const range = nextRange(goal, record, server, most);
      const last = requests.at(-1)!;
      const joins = !goal.from && !conversionOf(last.ranges) && last.ranges.length < RANGES_PER_COMMAND;
      if (joins) last.ranges.push(range);
      else requests.push({ job, ranges: [range], facts: false });
      allowance -= Math.min(range.length, expectedFrom(range)) + OVERHEAD_BYTES;
    }
    return requests.filter(({ ranges, facts }) => facts || ranges.length > 0);
  });
}

/** A copy has a command to itself. */
function conversionOf([first]: Range[]): Conversion | undefined {
  return first?.goal.from?.conversion;
}

function send(server: Server, requests: Request[]): Promise<Answer[]> {
  return ask(
    server,
    requests.map(({ job, ranges, facts }) => ({
      uid: job.message.ref.uid,
      items: [...ranges.map(itemOf), ...(facts ? factItems(job.message.record) : [])],
      conversion: conversionOf(ranges),
    })),
  );
}

function bytesIn(answers: Answer[]): number {
  const sections = answers.flatMap(({ response }) => response?.sections ?? []);
  return sum(sections, ({ bytes }) => bytes?.length ?? 0);
}
