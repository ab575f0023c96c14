import { Quota } from '../../guard/limits';
import type { GatewayLimits } from '../base/limits';
import type { ProviderLine, ProxiedConnection } from '../core/connection';
import { type Opening, Session } from './session';

/** A device, and the key of the account that the provider has verified. */
export interface Owner {
  account: string;
  device: string;
}

/** Each device's latest session. One is found by its owner, never by its id. */
export class Sessions {
  readonly #accounts = new Map<string, Map<string, Session>>();
  /** Parked sessions are outside the relay's count of connections. */
  readonly #places: Quota;
  readonly #leavePlace = new WeakMap<Session, () => void>();

  constructor(private readonly limits: GatewayLimits) {
    this.#places = new Quota(limits.parked, limits.parkedPerClient);
  }

  of({ account, device }: Owner): Session | undefined {
    return this.#accounts.get(account)?.get(device);
  }

  begin(owner: Owner, connection: ProxiedConnection, opening: Opening): Session {
    this.of(owner)?.end();
    const session = this.#open(owner, connection, opening);
    connection.heir = (line) => this.#park(owner, session, line, connection.clientAddress);
    return session;
  }

  close(): void {
    for (const devices of this.#accounts.values()) for (const session of devices.values()) session.end();
  }

  /** Apart from `begin`, so that the session's callback does not keep the connection alive. */
  #open(owner: Owner, connection: ProxiedConnection, opening: Opening): Session {
    const devices = this.#accounts.get(owner.account) ?? new Map<string, Session>();
    const session: Session = new Session(connection, opening, this.limits, () => {
      this.#leavePlace.get(session)?.();
      devices.delete(owner.device);
      if (devices.size === 0) this.#accounts.delete(owner.account);
    });
    this.#accounts.set(owner.account, devices.set(owner.device, session));
    return session;
  }

  #park({ account }: Owner, session: Session, line: ProviderLine, clientAddress: string): void {
    const wanted = session.state === 'live' && line.selection.selected === session.selection;
    const leavePlace = wanted ? this.#places.take(clientAddress) : undefined;
    if (!leavePlace) {
      session.end();
      return line.upstream.logOut();
    }
    this.#leavePlace.set(session, leavePlace);
    session.park(line);
    // Providers allow a user few connections, and parked ones must not lock the user out.
    const parked = [...this.#accounts.get(account)!.values()].filter(({ state }) => state === 'parked');
    if (parked.length > this.limits.parkedPerAccount) parked.find((other) => other !== session)?.end();
  }
}
