import type { Duplex } from 'node:stream';
import type { Logger } from 'pino';
import type { Capabilities, CommandResult } from '../../../src/lib/imap';
import type { Guard } from '../../guard';
import type { Target } from '../../guard/target';
import type { GatewayLimits } from '../base/limits';
import type { Asker, Request, Taker } from '../provider/upstream';
import type { Leases, Storage } from '../storage';
import type { Account } from '../trust/accounts';
import type { ClientCommand } from '../wire/command';
import type { Part } from '../wire/parts';
import type { Response } from '../wire/response';

/** What the bridge hands the gateway. */
export interface Services {
  /** Opens a mail server through the guard. Rejects with a Refusal. */
  dial: (target: Target, clientAddress: string, signal: AbortSignal) => Promise<Duplex>;
  guard: Guard;
  log: Logger;
  limits: GatewayLimits;
  storage: Storage;
  leases: Leases;
}

/** Those that are part of the core see more of a connection. */
export interface Extension<Seen extends Connection = Connection> {
  /** The capabilities to add to these. While there are none, its hooks are not called. */
  adds(provider: Capabilities): string[];
  /** Called once for each connection. */
  attach(connection: Seen): Hooks;
  /** The bridge is stopping. */
  close?(): void | Promise<void>;
}

export interface Hooks {
  /**
   * By name, such as `UID FETCH`. A command for which no extension returns a handling passes untouched, unless its
   * name begins with X: then it is refused.
   */
  commands?: Record<string, (command: ClientCommand) => Handling | undefined | Promise<Handling | undefined>>;
  /** An untagged response on its way to the client. It must not await `ask` or `interject`. */
  response?: Taker;
  /** Every response from the provider, before anyone takes it. */
  heard?(response: Response): void;
  /** All that was heard has been passed on, and no command but IDLE is in progress. It must not await `ask`. */
  lull?(): void | Promise<void>;
  /** The client has named its device. Throwing refuses XDEVICE. It must not await `ask`. */
  device?(id: string): void | Promise<void>;
  closed?(): void;
}

/** What follows OK, such as `[APPENDUID 1 2] Done`. To refuse, throw `No` or call `bad`. */
export type Outcome = string | void;

export type Handling = Takeover | Answer | Rewrite;

/** Starts when all earlier commands are complete, and later ones wait for it. It goes on if the client leaves. */
export interface Takeover {
  run(): Outcome | Promise<Outcome>;
}

/** Starts when all earlier commands are complete, while later ones go on to the provider. So it must not `ask`. */
export interface Answer {
  answer(): Outcome | Promise<Outcome>;
}

/** Keeps its place in the flight, and its tag. The callbacks must not await `ask`. */
export interface Rewrite {
  /** In place of the client's command. */
  send?: Request;
  /** It is held back, with all behind it, while a command of such a name is in progress. */
  waitsFor?: RegExp;
  take?: Taker;
  /** Runs before the tagged response is passed on. Throwing refuses the command instead. */
  completed?(response: Response): void | Promise<void>;
}

export interface Selection {
  mailbox: string;
  readOnly: boolean;
  uidValidity: number;
  /** As far as the provider has said. */
  exists: number;
}

/** A client's connection, as an extension sees it. */
export interface Connection {
  readonly target: Target;
  readonly clientAddress: string;
  /** What the provider itself offers, and what has been enabled. */
  readonly provider: Capabilities;
  readonly selected: Selection | undefined;
  /** As given by XDEVICE. */
  readonly device: string | undefined;
  /** Aborts when the connection to the provider has ended, or has been parked. */
  readonly signal: AbortSignal;

  /** Rejects with `No` if the sign-in does not prove who they are. */
  account(): Promise<Account>;
  /** Rejects with ImapRefusal or ConnectionLost. What it does not claim or take goes to the client. */
  ask(request: Request, options?: { take?: Taker }): Promise<CommandResult>;
  /** One response. Resolves when the client has room for more. */
  say(...parts: Part[]): Promise<void>;
  /** One response, of parts that are made as the client takes them. */
  stream(parts: AsyncIterable<Part>): Promise<void>;
  pass(response: Response): Promise<void>;
  /** Runs `work`, which may `ask`, between the client's commands. The client's IDLE is paused for it, unnoticed. */
  interject<T>(work: () => Promise<T>): Promise<T>;
  /** Runs `work` on another connection as the same user. One at a time. */
  withSecond<T>(work: (second: Asker) => Promise<T>): Promise<T>;
  /** Opens another mail server through the guard, within the time for a handshake. */
  dial(target: Target, signal?: AbortSignal): Promise<Duplex>;
  /** Ends the connection, once the client has taken what was said. */
  close(): void;
}
