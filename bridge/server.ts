import type { Server as HttpsServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { DestinationStream, Logger } from 'pino';
import { Demo } from './demo';
import { dismissWhenQuiet, needsListener } from './drain';
import { type GatewayLimits, gatewayLimits } from './gateway/base/limits';
import type { RunningGateway } from './gateway/start';
import { StorageError } from './gateway/storage';
import type { Guard } from './guard';
import { isLoopbackHost } from './guard/addresses';
import { Dialler, type Network, systemNetwork } from './guard/dialler';
import type { Site } from './guard/door';
import { defaultLimits } from './guard/limits';
import { Passes } from './guard/passes';
import { formatAuthority } from './guard/target';
import { Token } from './guard/token';
import { HttpBinding } from './http-binding';
import { Listener } from './listener';
import { Relay } from './relay';
import { type OpenServer, openUpstream } from './relay/upstream';
import { acceptWebSockets } from './relay/websocket';
import { followRenewals } from './renewal';
import { SettingError } from './setting-error';
import { type Flags, readSettings, type Settings } from './settings';
import { createLog, Telemetry } from './telemetry';
import { createWeb } from './web';
import { deviceRoute } from './web/device';
import { Metrics } from './web/metrics';

export interface BridgeOptions extends Flags {
  /** The built app; `dist/app` unless told. */
  appFolder?: string;
  network?: Network;
  gatewayLimits?: Partial<GatewayLimits>;
  logTo?: DestinationStream;
}

export interface Bridge {
  url: string;
  port: number;
  /** Where other devices open the app, if `--origin` says. */
  publicUrl?: string;
  metricsUrl?: string;
  reloadCertificate?: () => void;
  /** Stops listening, and lets what is under way finish. */
  drain: () => Promise<void>;
  /** Stops listening and cuts every connection. */
  close: () => Promise<void>;
}

// This file and the bundle made from it both lie one folder below the package's root.
const builtApp = fileURLToPath(new URL('../dist/app', import.meta.url));

function createGuard({ site, policy, proxies, authorities, oauth }: Settings, options: BridgeOptions): Guard {
  const limits = { ...defaultLimits, ...options.limits };
  return {
    site,
    policy,
    proxies,
    oauth,
    limits,
    dialler: new Dialler(options.network ?? systemNetwork, authorities),
    passes: new Passes(site.secure),
    token: options.token ? new Token(options.token, site.secure, limits.wrongTokensPerMinute) : undefined,
  };
}

function publicUrlOf({ origin, base }: Site): string | undefined {
  return origin && !isLoopbackHost(origin.hostname) ? `${origin.origin}${base}/` : undefined;
}

/** A bridge without it loads none of its code. */
async function loadGateway(
  dial: OpenServer,
  guard: Guard,
  log: Logger,
  options: BridgeOptions,
): Promise<RunningGateway> {
  const { startGateway } = await import('./gateway/start');
  const limits = { ...gatewayLimits, ...options.gatewayLimits };
  return startGateway({ dial, guard, log, limits }, options).catch((error: unknown) => {
    throw error instanceof StorageError ? new SettingError(error.message) : error;
  });
}

/** Puts the bridge together and listens. Rejects with a SettingError if the options cannot work. */
export async function startBridge(options: BridgeOptions = {}): Promise<Bridge> {
  const settings = readSettings(options);
  const { host, site, tls, offer } = settings;
  const guard = createGuard(settings, options);
  const log = createLog(settings.logLevel, options.logTo);
  const metrics: Metrics | undefined = settings.metrics && new Metrics(() => relay.connections);
  const telemetry = new Telemetry(log, guard.proxies, metrics);
  const demo = offer.demo ? new Demo() : undefined;
  const openServer: OpenServer = (...request) => openUpstream(guard, demo, ...request);
  const gateway = options.gateway ? await loadGateway(openServer, guard, log, options) : undefined;
  const relay = new Relay(guard, telemetry, gateway?.open ?? openServer);
  const httpBinding = new HttpBinding(guard, relay);

  const front = new Listener(
    guard,
    createWeb(
      guard,
      telemetry,
      offer,
      options.appFolder ?? builtApp,
      (...request) => openUpstream(guard, undefined, ...request),
      {
        ...httpBinding.routes,
        ...(gateway && { device: deviceRoute(guard, (report) => gateway.push.hear(report)) }),
      },
    ),
    tls?.identity,
  );
  front.server.on('upgrade', acceptWebSockets(guard, relay));
  const port = await front.listen(settings, '--port or --host').catch(async (error: unknown) => {
    await gateway?.close();
    throw error;
  });
  // Failing to accept one connection, as when file descriptors run out, must not end the others.
  front.server.on('error', ({ message }) => log.error({ reason: message }, 'cannot accept a connection'));
  const renewal = tls && followRenewals(tls, front.server as HttpsServer, site, log);
  const back = metrics && new Listener(guard, metrics.listener);

  async function close(graceMs = 0): Promise<void> {
    renewal?.stop();
    await front.close(graceMs);
    httpBinding.close();
    await gateway?.close();
    await back?.close();
  }

  async function drain(): Promise<void> {
    log.info({ connections: relay.connections.size }, 'draining');
    const deadline = Date.now() + guard.limits.drainMs;
    while (needsListener(relay.connections) && Date.now() < deadline) await sleep(100);
    await close(Math.max(0, deadline - Date.now())).finally(dismissWhenQuiet(relay.connections));
  }

  let metricsUrl: string | undefined;
  try {
    if (back && settings.metrics) {
      const port = await back.listen(settings.metrics, '--metrics');
      metricsUrl = `http://${formatAuthority({ host: settings.metrics.host, port })}/metrics`;
    }
  } catch (error) {
    await close();
    throw error;
  }
  return {
    url: `${tls ? 'https' : 'http'}://${formatAuthority({ host, port })}`,
    port,
    publicUrl: publicUrlOf(site),
    metricsUrl,
    reloadCertificate: renewal?.reload,
    drain,
    close: () => close(),
  };
}
