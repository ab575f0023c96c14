import { setTimeout as sleep } from 'node:timers/promises';
import { stillText } from '../../support/still';
import { until } from '../../support/net';
import { ROWS } from '../shared/app';
import { median, rounded } from '../shared/figures';
import { options } from '../shared/options';
import type { Finding } from './findings';
import { BROWSER_START_MS, slowDown, withPhone, type Phone } from './phone';

const SMALL = 500;

/** Runs in the page. Playwright's own waiting would load its library there, on the slowed thread. */
const reportPaint = (selector: string, text: string, name: number) => `
  requestAnimationFrame(function look() {
    if (!document.querySelector(${JSON.stringify(selector)})?.textContent.includes(${JSON.stringify(text)}))
      return requestAnimationFrame(look);
    const report = (time) => console.log('painted ${name}', time);
    // For the first paint, the browser itself says when it reached the screen.
    if (performance.getEntriesByName('first-contentful-paint').length) setTimeout(() => report(performance.now()));
    else
      new PerformanceObserver((list) => list.getEntriesByName('first-contentful-paint').forEach(({ startTime }) => report(startTime)))
        .observe({ type: 'paint' });
  })`;

/** No script can look into the still. The splash follows it in the page, so by then it is whole. */
const STILL = '#still ~ #splash';

/**
 * When each selector's first match is painted with its text. Each start is in a new browser, so the service worker
 * starts too. The clock runs from the navigation.
 */
async function startInMs({ bridge, device, newest }: Phone, path: string, texts: Record<string, string>) {
  const sights = Object.entries(texts);
  const runs: number[][] = [];
  await bridge.stop();
  while (runs.length < options.runs) {
    await until('the still', async () =>
      (await stillText(device.context.pages()[0]!)).includes(newest.subject),
    );
    const page = await device.reopen();
    await page.addInitScript(sights.map((sight, name) => reportPaint(...sight, name)).join(';'));
    await sleep(BROWSER_START_MS);
    await slowDown(page);
    const reports = sights.map((_, name) =>
      page.waitForEvent('console', (message) => message.text().startsWith(`painted ${name} `)),
    );
    await page.goto(path, { waitUntil: 'commit' });
    runs.push((await Promise.all(reports)).map((report) => Number(report.text().split(' ')[2])));
  }
  return sights.map((_, name) => rounded(median(runs.map((run) => run[name]!))));
}

export async function offlineStart(): Promise<Finding[]> {
  const many = 10 * options.messages;
  const rows = (phone: Phone) => startInMs(phone, '/', { [STILL]: '', [ROWS]: phone.newest.subject });
  // The icon shows what the browser takes to paint anything at all from the service worker.
  const [small, [floor]] = await withPhone(
    SMALL,
    async (phone) => [await rows(phone), await startInMs(phone, '/icon.svg', { svg: '' })] as const,
  );
  const large = await withPhone(many, rows);
  return [
    { what: 'offline start of the icon alone, with no script', value: floor!, unit: 'ms' },
    ...['rows of the still', 'live rows'].flatMap((what, i) => [
      { what: `offline start until ${what}, ${SMALL} messages`, value: small[i]!, unit: 'ms', under: 500 },
      { what: `offline start until ${what}, ${many} messages`, value: large[i]!, unit: 'ms', under: 500 },
      {
        what: `${what}: difference`,
        value: rounded(100 * Math.abs(large[i]! / small[i]! - 1)),
        unit: '%',
        under: 20,
      },
    ]),
  ];
}
