import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type BrowserContext, type BrowserContextOptions, type Page } from '@playwright/test';
import { jitterCalls } from './jitter';
import { findChromium, findProgram } from '../runner/find-program.js';

const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1280, height: 800 };

export interface DeviceOptions extends BrowserContextOptions {
  /** For installing, notifications, push and Background Sync, which the headless shell lacks. */
  wholeBrowser?: boolean;
  /** More flags for Chromium. */
  args?: string[];
}

/** The same engine without the browser around it, which starts in half the time. */
const headlessShell = () =>
  process.env.ZEST_CHROMIUM ? undefined : findProgram(['chromium-headless-shell']);

/** A phone's Chromium, whose profile outlives the browser. */
export async function startDevice({ wholeBrowser, args = [], ...options }: DeviceOptions) {
  const profile = await mkdtemp(join(tmpdir(), 'zest-profile-'));
  const errors: string[] = [];
  const allowed: RegExp[] = [];
  let context: BrowserContext;

  async function open(): Promise<Page> {
    context = await chromium.launchPersistentContext(profile, {
      executablePath: (!wholeBrowser && headlessShell()) || findChromium(),
      args: ['--disable-gpu', '--disable-quic', ...args],
      viewport: PHONE,
      deviceScaleFactor: process.env.ZEST_SCREENSHOTS ? 2 : 1,
      isMobile: true,
      hasTouch: true,
      ...options,
    });
    await jitterCalls(context);
    context.on('weberror', (error) => errors.push(error.error().stack || String(error.error())));
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) errors.push(message.text());
    });
    return context.pages()[0] ?? context.newPage();
  }

  return {
    profile,
    firstPage: await open(),
    get context() {
      return context;
    },
    close: () => context.close(),
    /** Ends every process of the browser at once, as a phone does when it needs the memory. */
    async kill() {
      const devtools = await context.browser()!.newBrowserCDPSession();
      const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
      const closed = context.waitForEvent('close');
      for (const { id } of processInfo) {
        try {
          process.kill(id, 'SIGKILL');
        } catch {
          // It has ended since it was listed.
        }
      }
      await closed;
    },
    /** Closes the browser if it is open, starts it on the same profile, and returns a blank page. */
    async reopen(): Promise<Page> {
      await context.close();
      return open();
    },
    /** For a test that provokes an error on purpose. */
    allowErrors: (pattern: RegExp) => void allowed.push(pattern),
    /** Uncaught errors and Content-Security-Policy violations, less the allowed ones. */
    errors: () => errors.filter((error) => !allowed.some((pattern) => pattern.test(error))),
    async stop() {
      await context.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export type Device = Awaited<ReturnType<typeof startDevice>>;

/** Saves phone and desktop, light and dark, into the folder that `ZEST_SCREENSHOTS` names, if it does. */
export async function screenshot(page: Page, name: string) {
  const folder = process.env.ZEST_SCREENSHOTS;
  if (!folder) return;
  const original = page.viewportSize() ?? PHONE;
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const [size, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      // Two frames, so that what listens for size and scheme has drawn.
      await page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
      );
      await page.screenshot({
        path: join(folder, `${name}-${size}-${colorScheme}.png`),
        animations: 'disabled',
      });
    }
  }
  await page.setViewportSize(original);
  await page.emulateMedia({ colorScheme: wasDark ? 'dark' : 'light' });
}
