import { bridgeProcess } from '../../support/bridge-process';
import { startDevice } from '../../support/device';
import { startLink } from '../../support/link';
import { until, unusedPorts } from '../../support/net';
import { stillText } from '../../support/still';
import { loadPeer } from '../peers/load';
import type { Finding } from './findings';

const TARGETS = { performance: 95, accessibility: 100, 'best-practices': 100 };

interface Report {
  environment: { benchmarkIndex: number };
  categories: Record<string, { score: number; auditRefs: { id: string; weight: number }[] }>;
  audits: Record<string, { score: number | null; displayValue?: string }>;
}

/** With its mobile defaults: the sign-in screen on a first visit, then the demo's inbox with the app installed. */
export async function lighthouse(): Promise<Finding[]> {
  const audit = (await loadPeer('lighthouse')).default;
  const link = await startLink();
  const bridge = bridgeProcess(link, ['--demo']);
  await bridge.start();
  const [port] = await unusedPorts(1);
  const args = [`--remote-debugging-port=${port}`];
  const device = await startDevice({ wholeBrowser: true, args, baseURL: bridge.origin });

  async function scores(screen: string, url: string, disableStorageReset: boolean): Promise<Finding[]> {
    const { lhr } = await audit(url, { port, disableStorageReset, onlyCategories: Object.keys(TARGETS) });
    const { categories, audits, environment } = lhr as Report;
    console.log(`${screen}: Lighthouse rates this CPU ${environment.benchmarkIndex}`);
    return Object.entries(TARGETS).map(([name, atLeast]) => {
      const { score, auditRefs } = categories[name]!;
      for (const { id, weight } of auditRefs) {
        const { score, displayValue = '' } = audits[id]!;
        if (weight > 0 && score !== null && score < 0.9)
          console.log(`${screen} loses on ${id} ${displayValue}`);
      }
      return {
        what: `Lighthouse, ${screen}: ${name}`,
        value: Math.round(100 * score),
        unit: 'points',
        atLeast,
      };
    });
  }

  try {
    const signIn = await scores('sign-in', bridge.origin, false);
    const page = device.firstPage;
    await page.goto('/');
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await until('the inbox', () => stillText(page));
    const inbox = page.url();
    // Or the audit would share a process with the pages before it, and be charged for collecting their garbage.
    await device.reopen();
    return [...signIn, ...(await scores('inbox', inbox, true))];
  } finally {
    await device.stop();
    await bridge.stop();
    await link.stop();
  }
}
