/** What every screen calls to act on messages. Each function resolves to whether the action was taken. */
import { engine } from '$lib/engine/client';
import type { AccountView, Action, FolderId, FolderRef, FolderView, Selection } from '$lib/engine/types';
import { t } from '$lib/text';
import { forgetStill } from '../app/still.svelte';
import { folderName } from '../folders/appearance';
import { ask, confirm } from '../kit/ask';
import { toast, toastError } from '../kit/toast.svelte';
import FolderPicker from './FolderPicker.svelte';
import { labelName } from './label-name';

export interface Destinations {
  account: AccountView;
  folders: FolderView[];
}

/** A folder, or in a list of several accounts one for each. */
export type List = FolderId | FolderRef[];

interface Options {
  /** The folder on screen, where that may differ from the messages' own: a move may be waiting. */
  list?: List;
  /** No toast, for an effect that is in plain sight and undone by the same tap. */
  quiet?: boolean;
  /** Not the person's own doing, so the undo key passes over it. */
  automatic?: boolean;
}

/** The messages of a selection that show in one folder. */
interface Part {
  source: FolderRef;
  folder?: FolderView;
  count: number;
}

const folderOf = async ({ account, folder }: FolderRef): Promise<FolderView | undefined> =>
  (await engine.folders.list(account)).find(({ id }) => id === folder);

async function partsOf(selection: Selection, list?: List): Promise<Part[]> {
  if ('allOf' in selection) {
    const folder = await folderOf(selection.allOf);
    const count = (folder?.total ?? 0) - (selection.except?.length ?? 0);
    return [{ source: selection.allOf, folder, count }];
  }
  const groups = new Map<string, Part>();
  for (const { account, folder: own } of selection.messages) {
    const shown = Array.isArray(list) ? list.find((member) => member.account === account)?.folder : list;
    const source = { account, folder: shown ?? own };
    const key = `${account} ${source.folder}`;
    groups.set(key, { source, count: (groups.get(key)?.count ?? 0) + 1 });
  }
  return Promise.all(
    [...groups.values()].map(async (part) => ({ ...part, folder: await folderOf(part.source) })),
  );
}

const countOf = (parts: Part[]): number => parts.reduce((sum, { count }) => sum + count, 0);

async function describe(action: Action, parts: Part[]): Promise<string> {
  const { done } = t.actions;
  const count = countOf(parts);
  switch (action.kind) {
    case 'read':
      return action.on ? done.read(count) : done.unread(count);
    case 'star':
      return action.on ? done.star(count) : done.unstar(count);
    case 'keyword':
      return (action.on ? done.label : done.unlabel)(count, labelName(action.keyword));
    case 'snooze':
      return done.snooze(count, action.until);
    case 'move':
    case 'copy': {
      const account = action.account ?? parts[0]!.source.account;
      const target = await folderOf({ account, folder: action.to });
      const name = target ? folderName(target) : '';
      const crosses = parts.some(({ source }) => source.account !== account);
      const other = crosses && (await engine.accounts.list()).find(({ id }) => id === account);
      return done[action.kind](count, other ? t.accounts.folderIn(name, other.address) : name);
    }
    default:
      return done[action.kind](count);
  }
}

let latest: string | undefined;

/** Takes an action back: the latest, unless told which. */
export async function undoAction(id = latest): Promise<void> {
  if (!id) return;
  if (id === latest) latest = undefined;
  await engine.mail.undo(id).then(() => toast({ message: t.actions.undone }), toastError);
}

/** For an action that is not `mail.act`'s, which `perform` takes under the id given. Never rejects. */
export async function undoable(message: string, perform: (id: string) => Promise<void>): Promise<boolean> {
  try {
    const id = crypto.randomUUID();
    await perform(id);
    forgetStill();
    latest = id;
    toast({ message, action: { label: t.common.undo, run: () => undoAction(id) } });
    return true;
  } catch (error) {
    toastError(error);
    return false;
  }
}

/** Asks before deleting for good, offers Undo for the rest, and shows any failure. Never rejects. */
export async function act(selection: Selection, wanted: Action, options: Options = {}): Promise<boolean> {
  try {
    const parts = await partsOf(selection, options.list);
    if (parts.length === 0) return false;
    const forGood =
      wanted.kind === 'destroy' ||
      (wanted.kind === 'delete' && parts.every(({ folder }) => folder?.deletesForGood));
    const action: Action = forGood ? { kind: 'destroy' } : wanted;
    if (forGood) {
      if (!(await confirm({ ...t.actions.destroyQuestion(countOf(parts)), danger: true }))) return false;
      // The answer does not cover mail that came while the question was open.
      const now = await partsOf(selection, options.list);
      if (countOf(now) > countOf(parts)) return await act(selection, wanted, options);
    }

    const id = crypto.randomUUID();
    const message = options.quiet ? undefined : await describe(action, parts);
    await engine.mail.act(id, selection, action);
    if (!options.automatic) {
      latest = forGood ? undefined : id;
      forgetStill();
    }
    const undo = { label: t.common.undo, run: () => undoAction(id) };
    if (message) toast({ message, action: forGood ? undefined : undo });
    return true;
  } catch (error) {
    toastError(error);
    return false;
  }
}

/** Moves or copies to a folder that the person picks, in any account. */
export async function actWithPicker(
  selection: Selection,
  kind: 'move' | 'copy',
  options: Options = {},
): Promise<boolean> {
  const withFolders = async (account: AccountView): Promise<Destinations> => ({
    account,
    folders: await engine.folders.list(account.id),
  });
  try {
    const from = (await partsOf(selection, options.list)).flatMap(
      ({ source, folder }) => folder?.members ?? source,
    );
    const accounts = await Promise.all((await engine.accounts.list()).map(withFolders));
    const props = { title: t.actions[kind], accounts, from };
    const to = from.length > 0 && (await ask<FolderRef, typeof props>(FolderPicker, props));
    return !!to && (await act(selection, { kind, to: to.folder, account: to.account }, options));
  } catch (error) {
    toastError(error);
    return false;
  }
}
