import { createContacts } from './contacts';
import type { Platform } from './context';
import { startCore, type Engine } from './core';
import { createPush } from './push';
import { createReading } from './reading';
import { createSearch } from './search';
import { createSending } from './sending';
import { carryHandovers, withUnifiedFolders } from './several';
import { createTriage } from './triage';

export async function startEngine(platform: Platform): Promise<Engine> {
  const { context, api, ...controls } = await startCore(platform);
  carryHandovers(context);
  const triage = createTriage(context);
  const reading = createReading(context);
  const sending = createSending(
    context,
    {
      ...reading,
      calendar: () => import('../mime/build/calendar-reply'),
    },
    () => import('../send/stored'),
  );
  const push = createPush(context, (message) => reading.prefetch(message));
  return {
    ...controls,
    api: {
      ...withUnifiedFolders(context, api),
      push,
      reading,
      sending,
      ...triage,
      contacts: createContacts(context.store),
      search: createSearch(context, reading),
    },
  };
}
