import { Desk, type Reading } from '../send/desk';
import * as editing from '../send/drafts/editing';
import { DraftKeeper } from '../send/drafts/keeper';
import { moveDraft } from '../send/drafts/move';
import { Courier } from '../send/outbox/courier';
import * as queue from '../send/outbox/queue';
import type * as Stored from '../send/stored';
import { Transfers } from '../send/stored/transfer';
import { Completion } from '../send/writing/completion';
import { deskFor, identitiesOf, setIdentities } from '../send/writing/identities';
import { answerTo } from '../send/writing/invitations';
import { parseRecipients } from '../send/writing/recipients';
import { ProblemError } from '../store/problem';
import type { AccountId } from '../store/records';
import type { EngineContext } from './context';
import { perAccount } from './per-account';
import type { SendingApi } from './sending-api';
import type { BridgeConfig } from './types';

interface Office {
  desk: Desk;
  courier: Courier;
  completion: Completion;
}

/** A call that gets no answer goes again to the next leader, to which the service worker soon gives way. */
const unanswered = (): Promise<never> => new Promise(() => {});

/** Given only `context`, as in the service worker, it just carries on with what is in the outbox. */
export function createSending(
  context: EngineContext,
  reading?: Reading,
  stored: () => Promise<typeof Stored> = unanswered,
): SendingApi {
  const progressed = (): void => context.announce('progress');
  const transfers = new Transfers(progressed);

  async function bridgeHasGateway(): Promise<boolean> {
    const response = await context.fetch('config.json').catch(() => undefined);
    if (!response?.ok) throw new ProblemError('bridge-unreachable');
    return ((await response.json()) as BridgeConfig).gateway ?? false;
  }

  const [offices, officeOf] = perAccount(context, (id, link, ended): Office => {
    const desk = new Desk({
      id,
      link,
      ended,
      reading,
      progressed,
      bridgeHasGateway,
      desks: () => [...offices.values()].map((office) => office.desk),
      store: context.store,
      timers: context.timers,
      now: () => context.now(),
      connect: (target) => context.connect(target),
      account: () => context.account(id),
      credentials: (refused) => context.credentials(id, refused),
      networkMode: () => context.networkMode(),
    });
    new DraftKeeper(desk);
    return { desk, courier: new Courier(desk), completion: new Completion(desk) };
  });
  const deskOf = (account: AccountId): Desk => officeOf(account).desk;

  return {
    start: async ({ account, id }, origin, options) =>
      reading
        ? editing.startDraft(
            await deskFor(deskOf(account), origin),
            reading,
            id,
            origin,
            options?.rich ?? false,
          )
        : unanswered(),
    async draft({ account, id }) {
      const { draft, outgoing } = await deskOf(account).papers(id);
      return draft && !outgoing ? editing.draftView(deskOf(account), draft) : undefined;
    },
    drafts: async (account) => editing.draftViews(deskOf(account)),
    save: async ({ account, id }, fields) => editing.saveFields(deskOf(account), id, fields),
    attach: async ({ account, id }, attachment) => editing.attach(deskOf(account), id, attachment),
    detach: async ({ account, id }, attachment) => editing.detach(deskOf(account), id, attachment),
    attachment: async ({ account, id }, attachment) =>
      editing.attachmentBlob(deskOf(account), id, attachment),
    move: async ({ account, id }, to, fields) =>
      moveDraft(deskOf(account), id, deskOf(to.account), to.id, fields),
    close: async ({ account, id }) => editing.closeDraft(deskOf(account), id),
    discard: async ({ account, id }, options) =>
      editing.discardDraft(deskOf(account), id, options?.editsOnly ?? false),
    send: async ({ account, id }, options) => queue.enqueue(deskOf(account), id, options?.at),
    answerTo: async (message) => answerTo(deskOf(message.account), message),

    parseRecipients: (text) => Promise.resolve(text).then(parseRecipients),
    complete: async (account, typed) => officeOf(account).completion.complete(typed),
    identities: async (account) => identitiesOf(deskOf(account)),
    setIdentities: async (account, identities) => setIdentities(deskOf(account), identities),

    async outbox() {
      const views = await Promise.all(
        [...offices.values()].map(({ desk, courier }) => queue.outboxViews(desk, courier.underWay)),
      );
      return views.flat().sort((a, b) => a.queuedAt - b.queuedAt);
    },
    nextStepAt: async () =>
      Math.min(...(await Promise.all([...offices.values()].map(({ courier }) => courier.nextStepAt())))),
    async recall({ account, id }) {
      await queue.recall(deskOf(account), id);
      officeOf(account).courier.abandon(id);
    },
    async cancel({ account, id }) {
      await queue.cancel(deskOf(account), id);
      officeOf(account).courier.abandon(id);
    },
    retry: async ({ account, id }) => queue.retry(deskOf(account), id),
    markSent: async ({ account, id }) => queue.markSent(deskOf(account), id),

    removeAttachment: async (message, section) =>
      (await stored()).removePart(deskOf(message.account), message, section),
    importFiles: (id, { account, folder }, files) =>
      transfers.run({ id, kind: 'import', account, folder }, async (transfer) =>
        (await stored()).importFiles(deskOf(account), folder, files, transfer),
      ),
    exportFolder: (id, { account, folder }) =>
      transfers.run({ id, kind: 'export', account, folder }, async (transfer) =>
        (await stored()).exportFolder(deskOf(account), folder, transfer),
      ),
    transfers: () => Promise.resolve(transfers.views()),
    cancelTransfer: (id) => Promise.resolve(transfers.cancel(id)),
    openLink: async (account, url) => (await stored()).openLink(deskOf(account), url),
    revokeLinks: async (account) => (await stored()).revokeLinks(deskOf(account)),
  };
}
