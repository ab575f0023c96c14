import { setTimeout as sleep } from 'node:timers/promises';
import { bridgeProcess } from '../../support/bridge-process';
import { startDevice } from '../../support/device';
import { startLink } from '../../support/link';
import { until, unusedPorts } from '../../support/net';
import { stillText } from '../../support/still';
import { loadPeer } from '../peers/load';
import { median } from '../shared/figures';
import { options } from '../shared/options';
import type { Finding } from './findings';
import { BROWSER_START_MS } from './phone';

const TARGETS = { performance: 95, accessibility: 100, 'best-practices': 100 };

interface Report {
  environment: { benchmarkIndex: number };
  categories: Record<string, { score: number }>;
  audits: Record<string, { displayValue?: string }>;
}

const pointsOf = ({ score }: { score: number }) => Math.round(100 * score);

/** With its mobile defaults: the sign-in screen on a first visit, then the demo's inbox with the app installed. */
export async function lighthouse(): Promise<Finding[]> {
  const audit = (await loadPeer('lighthouse')).default;
  const link = await startLink();
  const bridge = bridgeProcess(link, ['--demo']);
  await bridge.start();
  const [port] = await unusedPorts(1);
  const args = [`--remote-debugging-port=${port}`];
  const device = await startDevice({ wholeBrowser: true, args, baseURL: bridge.origin });

  /** In a new browser, or it would share a process with the pages before it and be charged for their garbage. */
  async function report(url: string, disableStorageReset: boolean): Promise<Report> {
    await device.reopen();
    await sleep(BROWSER_START_MS);
    return (await audit(url, { port, disableStorageReset, onlyCategories: Object.keys(TARGETS) })).lhr;
  }

  async function scores(screen: string, url: string, disableStorageReset: boolean): Promise<Finding[]> {
    const reports: Report[] = [];
    while (reports.length < options.runs) reports.push(await report(url, disableStorageReset));
    for (const { categories, audits, environment } of reports) {
      const blocking = audits['total-blocking-time']!.displayValue;
      const performance = pointsOf(categories.performance!);
      console.log(
        `${screen}: ${performance}, blocked for ${blocking}, CPU rated ${environment.benchmarkIndex}`,
      );
    }
    return Object.entries(TARGETS).map(([name, atLeast]) => ({
      what: `Lighthouse, ${screen}: ${name}`,
      value: median(reports.map(({ categories }) => pointsOf(categories[name]!))),
      unit: 'points',
      atLeast,
    }));
  }

  try {
    const signIn = await scores('sign-in', bridge.origin, false);
    const page = await device.reopen();
    await page.goto('/');
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await until('the inbox', () => stillText(page));
    const inbox = page.url();
    return [...signIn, ...(await scores('inbox', inbox, true))];
  } finally {
    await device.stop();
    await bridge.stop();
    await link.stop();
  }
}
