import type { Action } from '$lib/engine/types';
import type { Fate, Ledger } from './ledger';
import { isLeftTo, toggled, type OtherClient } from './other-client';
import type { Phone } from './phone';
import { pick, type Event, type Folder } from './steps';

type Acting = Extract<Event, { kind: 'flag' | 'move' | 'copy' | 'destroy' }>;

/** Uses Zest as its pages do, and notes in the ledger what it asked for. */
export class Person {
  /** For each letter, the last step that the engine confirmed. */
  readonly letters = new Map<string, 'none' | 'saved' | 'sent'>();
  #actions = 0;
  #last: { id: string; life: number; subjects: string[]; takeBack: (() => void)[] } | undefined;

  constructor(
    private readonly phone: Phone,
    private readonly ledger: Ledger,
    private readonly other: OtherClient,
  ) {}

  async open(folder: Folder, scroll: boolean) {
    await this.phone.survives(async ({ mail }) => {
      const ref = await this.#find(folder);
      if (!ref) return;
      await mail.open(ref);
      await mail.rows(ref, scroll ? 20 : 0, 30);
    });
  }

  async act(event: Acting) {
    const { phone, ledger } = this;
    const [from, to] = [
      await this.#find(event.folder),
      'to' in event ? await this.#find(event.to) : undefined,
    ];
    if (!from || ('to' in event && (!to || event.to === event.folder))) return;
    const page = await phone.app.mail.rows(from, 0, 100, { cachedOnly: true });
    const free = page.rows
      .filter((row) => row !== null)
      // Dovecot gives an empty envelope for a message that is being expunged, and reports it gone later.
      .filter(({ heading }) => heading.subject)
      .filter(({ heading: { subject } }) => !isLeftTo('them', subject) && ledger.entry(subject).copies === 1);
    const rows = pick(free, event);
    if (rows.length === 0) return;

    let action: Action;
    let change: (fate: Fate) => Partial<Fate>;
    if (event.kind === 'flag') {
      const on = event.flag === '\\Seen' ? rows[0]!.unread : !rows[0]!.starred;
      action = { kind: event.flag === '\\Seen' ? 'read' : 'star', on };
      change = ({ flags }) => ({ flags: toggled(flags, event.flag, on) });
    } else if (event.kind === 'destroy') {
      [action, change] = [{ kind: 'destroy' }, () => ({ places: [] })];
    } else {
      action = { kind: event.kind, to: to!.folder };
      change = () => ({ places: event.kind === 'move' ? [event.to] : [event.folder, event.to] });
    }
    const id = `action ${++this.#actions}`;
    const subjects = rows.map(({ heading }) => heading.subject);
    const takeBack = subjects.map((subject) =>
      ledger.change(subject, 'us', change(ledger.entry(subject).fate)),
    );
    this.#last = event.kind === 'destroy' ? undefined : { id, life: phone.life, subjects, takeBack };
    await this.#confirm(subjects, () =>
      phone.app.mail.act(id, { messages: rows.map(({ ref }) => ref) }, action),
    );
  }

  /** As the toast that offers it, this lasts no longer than the engine. */
  async undo() {
    const last = this.#last;
    this.#last = undefined;
    if (last?.life !== this.phone.life) return;
    for (const takeBack of last.takeBack) takeBack();
    await this.#confirm(last.subjects, () => this.phone.app.mail.undo(last.id));
  }

  async send() {
    const subject = `Letter ${this.letters.size + 1}`;
    this.letters.set(subject, 'none');
    await this.phone.survives(async ({ sending }) => {
      const draft = { account: 1, id: crypto.randomUUID() };
      const { fields } = await sending.start(draft, { kind: 'new' });
      await sending.save(draft, { ...fields, subject, to: [{ name: '', address: 'ben@example.org' }] });
      this.letters.set(subject, 'saved');
      await sending.send(draft);
      this.letters.set(subject, 'sent');
      await sending.retry(draft);
    });
  }

  async #confirm(subjects: string[], call: () => Promise<void>) {
    const confirmed = { value: false };
    await this.phone.survives(() => call().then(() => (confirmed.value = true)));
    if (!confirmed.value) for (const subject of subjects) this.ledger.entry(subject).unconfirmed = true;
  }

  /** Zest may know Work by an older name. */
  async #find(folder: Folder) {
    const views = await this.phone.app.folders.list(1);
    const view =
      views.find(({ path }) => path === this.other.pathOf(folder)) ??
      views.find(({ path }) => path.startsWith(folder));
    return view && { account: 1, folder: view.id };
  }
}
