import { join } from 'node:path';
import { Gateway } from '.';
import type { Services } from './core/extension';
import { Push } from './push';
import { Vault } from './push/vault';
import { defaultDataDir, Leases, openStorage, type StorageOptions } from './storage';

const SWEEP_MS = 3600_000;

export interface RunningGateway {
  open: Gateway['open'];
  push: Push;
  close: () => Promise<void>;
}

/** The gateway with all that it keeps. Rejects with a StorageError if that cannot be used. */
export async function startGateway(
  given: Omit<Services, 'storage' | 'leases'>,
  {
    dataDir = defaultDataDir(),
    database,
    keyFile = join(dataDir, 'key'),
  }: StorageOptions & { keyFile?: string },
): Promise<RunningGateway> {
  const failed = ({ message }: Error): void => given.log.error({ reason: message }, 'the storage failed');
  const storage = await openStorage({ dataDir, database });
  let leases: Leases | undefined;
  async function leave(): Promise<void> {
    await leases?.leave().catch(failed);
    await storage.close();
  }

  let push: Push;
  try {
    const vault = await Vault.fromFile(keyFile);
    // Before joining, so that a copy with the wrong key is never dealt any accounts.
    const keys = await Push.keysIn(storage, vault);
    leases = await Leases.join(storage, given.guard.limits.leaseMs, failed);
    push = new Push({ ...given, storage, leases }, vault, keys);
  } catch (error) {
    await leave();
    throw error;
  }
  const gateway = new Gateway({ ...given, storage, leases, push });

  let sweeping = storage.sweep().catch(failed);
  const sweeper = setInterval(() => void (sweeping = storage.sweep().catch(failed)), SWEEP_MS).unref();
  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    clearInterval(sweeper);
    await Promise.all([gateway.close(), push.close(), sweeping]);
    await leave();
  }
  return { open: gateway.open, push, close: () => (closed ??= close()) };
}
