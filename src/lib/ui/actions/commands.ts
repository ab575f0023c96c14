import AlarmClock from '@lucide/svelte/icons/alarm-clock';
import AlarmClockOff from '@lucide/svelte/icons/alarm-clock-off';
import Archive from '@lucide/svelte/icons/archive';
import BellOff from '@lucide/svelte/icons/bell-off';
import Copy from '@lucide/svelte/icons/copy';
import EyeOff from '@lucide/svelte/icons/eye-off';
import FolderInput from '@lucide/svelte/icons/folder-input';
import Inbox from '@lucide/svelte/icons/inbox';
import Mail from '@lucide/svelte/icons/mail';
import MailOpen from '@lucide/svelte/icons/mail-open';
import Junk from '@lucide/svelte/icons/octagon-alert';
import Star from '@lucide/svelte/icons/star';
import StarOff from '@lucide/svelte/icons/star-off';
import Tag from '@lucide/svelte/icons/tag';
import Trash from '@lucide/svelte/icons/trash';
import { engine } from '$lib/engine/client';
import type { Action, FolderView, Row, Selection } from '$lib/engine/types';
import { t } from '$lib/text';
import type { MenuItem } from '../kit/types';
import { refsOf } from '../rows';
import { act, actWithPicker, undoable } from './act';
import { editLabels } from './labels';
import { maySnooze, snooze } from './snooze';

export type CommandName =
  | 'archive'
  | 'delete'
  | 'junk'
  | 'move'
  | 'copy'
  | 'read'
  | 'unread'
  | 'star'
  | 'unstar'
  | 'labels'
  | 'snooze'
  | 'wake'
  | 'mute'
  | 'hide';

export interface Target {
  selection: Selection;
  /** The messages, unless the selection is of the whole folder. */
  rows?: Row[];
}

export const targetOf = (rows: Row[]): Target => ({
  selection: { messages: rows.flatMap(refsOf) },
  rows,
});

interface Scene {
  folder: FolderView;
  /** The action has taken the messages out of the list. */
  onremoved?: () => void;
}

/** Everything that can be done to messages of a list, for buttons, menus, keys and swipes alike. */
export function messageCommands(
  { selection, rows }: Target,
  { folder, onremoved }: Scene,
): Record<CommandName, MenuItem> {
  const { may, role } = folder;
  const list = folder.members ?? folder.id;
  const words = t.actions;
  const all = (test: (row: Row) => boolean): boolean => rows?.every(test) ?? false;
  const doing = (action: Action) => () => act(selection, action, { list });
  const picking = (kind: 'move' | 'copy') => () => actWithPicker(selection, kind, { list });
  const removing = (run: () => Promise<boolean>) => async () => (await run()) && onremoved?.();
  const leaving = (kind: 'archive' | 'delete' | 'junk' | 'not-junk' | 'wake'): MenuItem['run'] =>
    removing(doing({ kind }));

  function mute(): Promise<boolean> {
    const threads = rows?.map(refsOf) ?? [];
    return undoable(words.done.mute(threads.length), (id) => engine.rules.mute(id, threads));
  }

  function hide(): Promise<boolean> {
    const messages = rows?.flatMap(refsOf) ?? [];
    return undoable(words.done.hide(messages.length), (id) => engine.hidden.add(id, messages));
  }

  return {
    archive: {
      label: words.archive,
      icon: Archive,
      disabled: !may.remove || role === 'archive',
      run: leaving('archive'),
    },
    delete: { label: words.delete, icon: Trash, disabled: !may.remove, run: leaving('delete') },
    junk:
      role === 'junk'
        ? { label: words.notJunk, icon: Inbox, disabled: !may.remove, run: leaving('not-junk') }
        : { label: words.junk, icon: Junk, disabled: !may.remove, run: leaving('junk') },
    snooze: {
      label: words.snooze,
      icon: AlarmClock,
      disabled: !maySnooze(folder),
      run: removing(() => snooze(selection, { list })),
    },
    wake: { label: words.wake, icon: AlarmClockOff, disabled: !folder.wakesAt, run: leaving('wake') },
    mute: {
      label: words.mute,
      icon: BellOff,
      disabled: !rows || !may.remove || role === 'drafts',
      run: role === 'inbox' ? removing(mute) : mute,
    },
    hide: { label: words.hide, icon: EyeOff, disabled: !rows || role === 'drafts', run: removing(hide) },
    move: { label: words.move, icon: FolderInput, disabled: !may.remove, run: removing(picking('move')) },
    copy: { label: words.copy, icon: Copy, run: picking('copy') },
    read: {
      label: words.read,
      icon: MailOpen,
      disabled: !may.markRead || all(({ unread }) => !unread),
      run: doing({ kind: 'read', on: true }),
    },
    unread: {
      label: words.unread,
      icon: Mail,
      disabled: !may.markRead || all(({ unread }) => unread),
      run: doing({ kind: 'read', on: false }),
    },
    star: {
      label: words.star,
      icon: Star,
      disabled: !may.flag || all(({ starred }) => starred),
      run: doing({ kind: 'star', on: true }),
    },
    unstar: {
      label: words.unstar,
      icon: StarOff,
      disabled: !may.flag || all(({ starred }) => !starred),
      run: doing({ kind: 'star', on: false }),
    },
    labels: {
      label: words.labels,
      icon: Tag,
      disabled: !may.addKeywords,
      run: () => editLabels(rows ?? [], list, rows ? undefined : selection),
    },
  };
}

/** The commands as a bar or a menu offers them. */
export function arrange(commands: Record<CommandName, MenuItem>): { main: MenuItem[]; others: MenuItem[] } {
  const { read, unread, snooze, wake, star, unstar } = commands;
  return {
    main: [commands.archive, commands.delete, read.disabled ? unread : read, commands.move],
    others: [
      ...(read.disabled || unread.disabled ? [] : [unread]),
      ...[snooze, wake, star, unstar].filter(({ disabled }) => !disabled),
      commands.labels,
      commands.copy,
      commands.mute,
      commands.junk,
      commands.hide,
    ],
  };
}
