/** The entry of each tab's worker. */
import { expose } from 'comlink';
import { translate } from '../text/catalogue';
import type { Call, Outcome } from './calls';
import { startEngine } from './engine';
import { keepCode } from './keep-code';
import { startBehindLock } from './lock/gate';
import { Keyring } from './lock/keyring';
import { Loner } from './loner';
import { Peer, type StartEngine } from './peer';

/** Never set outside a secure context, which has no Web Locks; the page explains that and makes no call. */
let peer: Peer | Loner | undefined;

const keyring = new Keyring();
const start: StartEngine = (platform, resign) =>
  startBehindLock({ ...platform, keepCode }, resign, keyring, startEngine);

const api = {
  /** Comes first, and again when `shared` changes. `base` is the address of the app, ending in a slash. */
  join(base: string, shared: boolean): void {
    peer?.leave();
    if (isSecureContext) peer = new (shared ? Loner : Peer)(base, start);
  },
  /** Names a Web Lock that this worker holds until it ends. */
  lifeline(): Promise<string | undefined> {
    const name = `zest-worker-${Math.random()}`;
    return new Promise((resolve) => {
      const holdForLife = (): Promise<never> => new Promise(() => resolve(name));
      if (isSecureContext) navigator.locks.request(name, holdForLife).catch(() => resolve(undefined));
      else resolve(undefined);
    });
  },
  call: (call: Call): Promise<Outcome> =>
    peer?.call(call) ?? Promise.resolve({ problem: { code: 'storage-failed' } }),
  translate,
  setVisible: (visible: boolean): void => peer?.setVisible(visible),
  setOnline: (online: boolean): void => peer?.setOnline(online),
};

export type WorkerApi = typeof api;

expose(api);
