import type { Duplex } from 'node:stream';
import type { Target } from '../guard/target';
import { Recent } from './base/recent';
import { Client } from './core/client';
import { ProxiedConnection, type Shared } from './core/connection';
import { extensions } from './extensions';
import type { ServicesWithPush } from './push';
import { Accounts } from './trust/accounts';

/** An IMAP proxy that adds what the provider lacks. To the relay it looks like the mail server. */
export class Gateway {
  readonly #shared: Shared;
  readonly #connections = new Set<ProxiedConnection>();

  constructor(services: ServicesWithPush, makers = extensions) {
    this.#shared = {
      services,
      extensions: makers.map((make) => make(services)),
      accounts: new Accounts(services.limits.remembered),
      offers: new Recent(services.limits.remembered),
    };
  }

  readonly open = async (target: Target, clientAddress: string, signal: AbortSignal): Promise<Duplex> => {
    const server = await this.#shared.services.dial(target, clientAddress, signal);
    if (target.protocol !== 'imap') return server;
    const client = new Client(clientAddress);
    const connection = new ProxiedConnection(this.#shared, target, server, client);
    this.#connections.add(connection);
    connection.signal.addEventListener('abort', () => this.#connections.delete(connection));
    void connection.serve();
    return client.stream;
  };

  async close(): Promise<void> {
    for (const connection of this.#connections) connection.close();
    for (const extension of this.#shared.extensions) await extension.close?.();
  }
}
