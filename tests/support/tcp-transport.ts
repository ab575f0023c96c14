import { connect } from 'node:net';
import { streamTransport } from '../../bridge/gateway/provider/transport';
import { LOOPBACK } from './net';

export { streamTransport, timers as realTimers } from '../../bridge/gateway/provider/transport';

export const tcpTransport = (port: number) =>
  streamTransport(connect({ port, host: LOOPBACK, noDelay: true }));
