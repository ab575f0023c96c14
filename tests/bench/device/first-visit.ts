import { statSync } from 'node:fs';
import { startLink } from '../../support/link';
import { BAD_LINK } from '../link/meter';
import { startApp } from '../shared/app';
import { rounded } from '../shared/figures';
import { painted } from '../shared/paint';
import type { Finding } from './findings';

/** An empty profile on the bad link. Bytes are all that crosses it, both ways, HTTP's headers included. */
export async function firstVisit(): Promise<Finding[]> {
  const link = await startLink(undefined, { http: true });
  const app = await startApp(link, ['--demo']);
  const { page } = app;
  link.shape(BAD_LINK);
  const started = Date.now();
  const sizeOf = (path: string) => statSync(`dist/app${path === '/' ? '/index.html' : path}.br`).size;
  const paths = new Set<string>();
  app.device.context.on('requestfinished', (request) => paths.add(new URL(request.url()).pathname));
  const files = () => [...paths].filter((path) => /^\/$|\.(js|css|svg)$/.test(path));
  const kilobytes = (paths: string[]) => rounded(paths.reduce((sum, path) => sum + sizeOf(path), 0) / 1000);

  async function until(what: string, texts: Record<string, string>, under?: number): Promise<Finding[]> {
    const seconds = rounded(((await painted(page, texts)) - started) / 1000, 1);
    return [
      { what: `first visit, until ${what}: files`, value: kilobytes(files()), unit: 'KB', under },
      {
        what: `first visit, until ${what}: on the link`,
        value: rounded((link.web.up + link.web.down) / 1000),
        unit: 'KB',
      },
      { what: `first visit, until ${what}: time`, value: seconds, unit: 's' },
    ];
  }

  try {
    await page.goto('/', { waitUntil: 'commit' });
    const form = await until('the form takes input', { form: 'Sign in' }, 90);
    // Only the engine can tell that the bridge has a demo.
    const engine = await until('the engine answers', { form: 'Try the demo' });
    link.shape({});
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const cached = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys()).find((name) => name.includes('shell'))!);
      return (await cache.keys()).map(({ url }) => new URL(url).pathname);
    });
    return [
      ...form,
      ...engine,
      {
        what: `all that is precached, ${cached.length} files`,
        value: kilobytes(cached.filter((path) => !/\.(png|webmanifest)$/.test(path))),
        unit: 'KB',
        under: 350,
      },
      { what: 'the service worker itself', value: kilobytes(['/service-worker.js']), unit: 'KB' },
    ];
  } finally {
    await app.stop();
    await link.stop();
  }
}
