// Svelte scopes a component's styles by a hash, which does not compress. Its place among the components is shorter.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from './commands.js';

const sources = join(root, 'src');
const components = readdirSync(sources, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.svelte'))
  .map((file) => join(sources, file))
  .sort();

/** @type {NonNullable<import('svelte/compiler').CompileOptions['cssHash']>} */
export function cssHash({ filename, hash }) {
  const place = components.indexOf(resolve(filename));
  return `svelte-${place < 0 ? hash(filename) : place.toString(36).padStart(2, '0')}`;
}
