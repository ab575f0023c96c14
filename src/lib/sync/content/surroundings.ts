import type { AccountId } from '../../store/records';
import type { Store } from '../../store/store';
import type { MailLink } from '../link';

export type NetworkMode = 'full' | 'saver' | 'offline';

/** What reading needs of the engine. */
export interface Surroundings {
  store: Store;
  now(): number;
  link(account: AccountId): MailLink;
  networkMode(): NetworkMode;
  /** Sees to it that the code which reads such content will be there offline. Never rejects. */
  keepCode?(name: 'html' | 'calendar'): Promise<void>;
  /** For state that is held in memory. */
  announce(topic: 'contents' | 'reading'): void;
}
