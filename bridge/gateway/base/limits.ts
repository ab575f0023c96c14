const KIB = 1024;
const MIB = 1024 * KIB;
const MINUTE = 60_000;

/** Of a command or response, this much is read before it is looked at. The rest streams. */
export const HELD_BYTES = 64 * KIB;
/** The most that is held of one that an extension needs whole. */
export const WHOLE_BYTES = 16 * MIB;

/** docs/protocols.md states these. */
export const gatewayLimits = {
  /** In progress on one connection. Further ones wait. */
  commands: 1000,
  /** How long a command that the gateway runs itself may go on after its client has left. */
  orphanMs: 5 * MINUTE,
  /** Accounts whose capabilities are remembered, and servers whose way with tokens is. */
  remembered: 20_000,
  /** A message that CATENATE builds or SENDMAIL sends. The app attaches up to 50 MB, which is 69 MB once encoded. */
  messageBytes: 80 * MIB,
  /** All that CATENATE holds at once, and again all that SENDMAIL does. One client may have half. */
  messagesBytes: 256 * MIB,
  /** For each client, refused ones too: each signs in to an SMTP server. */
  submissionsPerMinute: 60,
  /** Pictures that are scaled at once, each in a process of its own, and those that may wait for their turn. */
  scalings: 2,
  scalingsWaiting: 8,
  scalingMs: 20_000,
  /** Of a picture that is to be scaled. */
  scaledPixels: 64_000_000,
  /** How long a session outlives its link. */
  parkedMs: 30 * MINUTE,
  /** Sessions without a link: in all, from one client address, and of one account. */
  parked: 5000,
  parkedPerClient: 50,
  parkedPerAccount: 3,
  /** A client that has missed more is told RESYNC. */
  sessionEvents: 1000,
  /** How long a session has to finish the old link's commands and catch up. */
  resumeMs: 5000,
  /** Of more new messages at once, a client in IDLE is told only the count. */
  pushedMessages: 40,
  /** Mailboxes that are counted for one LIST. */
  statuses: 200,
};

export type GatewayLimits = typeof gatewayLimits;
