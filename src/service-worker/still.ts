import { version } from '$service-worker';
import { findStill } from '$lib/engine/stills';

/** Puts the still of the inbox into the app's page, if that is where this address leads. */
export async function withStill(page: Promise<Response>, { pathname, search }: URL): Promise<Response> {
  const [plain, still] = await Promise.all([page, findStill().catch(() => undefined)]);
  if (still?.version !== version || !still.paths.includes(pathname + search)) return plain;
  // A closed root keeps its styles and ids from the app. Its links work as they do on any page.
  const host = `<div id="still" aria-hidden="true"><template shadowrootmode="closed">${still.html}</template></div>`;
  const html = (await plain.text()).replace('<body>', () => `<body>${host}`);
  return new Response(html, { headers: plain.headers });
}
