import adapter from '@sveltejs/adapter-static';
import { cssHash } from './bridge/launch/scopes.js';

/** @type {import('@sveltejs/kit').Config} */
export default {
  compilerOptions: { runes: true, cssHash },
  kit: {
    adapter: adapter({ pages: 'dist/app', fallback: 'index.html', precompress: true }),
    // workbox-window registers it, so that the app can offer updates.
    serviceWorker: { register: false },
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['self'],
        'script-src': ['self'],
        'img-src': ['self', 'data:', 'blob:'],
        // Mail brings inline styles, and its frame inherits this policy.
        'style-src': ['self', 'unsafe-inline'],
        'frame-src': ['none'],
        'object-src': ['none'],
        'base-uri': ['none'],
        'form-action': ['self'],
      },
    },
  },
};
