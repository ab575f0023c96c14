import type { Extension } from '../core/extension';
import type { ServicesWithPush } from '../push';
import { binary } from './binary';
import { catenate } from './catenate';
import { convert } from './convert';
import { device } from './device';
import { esearch } from './esearch';
import { inband } from './inband';
import { incthread } from './incthread';
import { listExtended } from './list-extended';
import { listStatus } from './list-status';
import { multisearch } from './multisearch';
import { preview } from './preview';
import { push } from './push';
import { qresyncArrived } from './qresync-arrived';
import { sendmail } from './sendmail';
import { sessionResume } from './session-resume';

/** Where two could handle a command, the earlier does. */
export const extensions: ((services: ServicesWithPush) => Extension)[] = [
  // The core's own
  device,
  sessionResume,
  // Sees changes to messages on their way, and so comes early
  push,
  // Keeping up
  qresyncArrived,
  // Holds EXISTS back only if the one before has not
  inband,
  // Reading
  binary,
  preview,
  convert,
  // Folders
  listStatus,
  listExtended,
  // Searching
  esearch,
  multisearch,
  incthread,
  // Sending
  catenate,
  sendmail,
];
