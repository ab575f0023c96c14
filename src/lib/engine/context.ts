import type { Delegated } from '../accounts/keyring';
import type { Authorization } from '../accounts/oauth';
import type { Credentials } from '../imap/sasl';
import type { Timers, Transport } from '../imap/transport';
import type { Conversations } from '../search/threads/conversations';
import type { AccountId, AccountRecord } from '../store/records';
import type { Store } from '../store/store';
import type { AccountSync } from '../sync/account-sync';
import type { MailLink } from '../sync/link';
import type { OptionalCode } from './needs';
import type { Topic } from './types';

/** What the engine needs of its surroundings: a worker, the service worker or a test. */
export interface Platform {
  store: Store;
  timers: Timers;
  now(): number;
  /** Opens a stream to a relay target. When it fails, its cause is a `ProblemError`. */
  connect(target: string): Transport;
  /** A hint that `connect` will soon be called for this target. */
  openAhead?(target: string): void;
  /** A request to the bridge, by a path such as `config.json`. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** Sees to it that this code will be there offline. Never rejects. */
  keepCode?(name: OptionalCode): Promise<void>;
  saveData(): boolean;
  /** For the gateway's list of an account's devices. */
  deviceName?: string;
  /** Tells the views. Changes to the store are announced without it. */
  announce(topic: Topic): void;
}

/** What the engine gives to each of its features. */
export interface EngineContext extends Platform {
  /** Throws for an account that does not exist. */
  link(account: AccountId): MailLink;
  conversations(account: AccountId): Conversations;
  /** For the features that span accounts, in the order in which those were added. */
  syncs(): AccountSync[];
  account(account: AccountId): AccountRecord;
  /** For the SMTP server. `refused` is what it has just turned down: an access token is then replaced. */
  credentials(account: AccountId, refused?: Credentials): Promise<Credentials>;
  /** What the gateway needs to sign in to IMAP by itself. An OAuth account needs a new authorisation for that. */
  delegate(account: AccountId, authorization?: Authorization): Promise<Delegated>;
  /** Calls the listener for each account there is, and each one added later. The signal fires when it is removed or the engine stops. */
  eachAccount(listener: (account: AccountId, sync: AccountSync, ended: AbortSignal) => void): void;
  /** For what an account has left outside its own tables. It is still connected, and goes even if this fails. */
  beforeRemoval(farewell: (account: AccountId) => Promise<unknown>): void;
  networkMode(): 'full' | 'saver' | 'offline';
}
