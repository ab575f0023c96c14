import type { Response } from '../wire/response';

/** These would change the stream, or whose it is, behind the gateway's back. It compresses by itself. */
const HIDDEN = /^(STARTTLS|UNAUTHENTICATE|COMPRESS=.*)$/i;
const LIST = /^(CAPABILITY |(?:OK|NO|BAD|BYE|PREAUTH) +\[CAPABILITY )([^\]]*)(.*)$/is;
const MAY_LIST = new Set(['CAPABILITY', 'OK', 'NO', 'BAD', 'BYE', 'PREAUTH']);

/** In a CAPABILITY response or code, as they were spelt. */
export function capabilitiesIn(response: Response): string[] | undefined {
  if (!MAY_LIST.has(response.name) || !response.complete) return undefined;
  return LIST.exec(response.wording)?.[2]!.split(' ').filter(Boolean);
}

/** What follows the tag of a response that lists capabilities, with the gateway's among them. */
export function withCapabilities(response: Response, added: string[]): string {
  const [, before, list, after] = LIST.exec(response.wording)!;
  const kept = list!.split(' ').filter((name) => name && !HIDDEN.test(name));
  return `${before}${[...new Set([...kept, ...added])].join(' ')}${after}`;
}
