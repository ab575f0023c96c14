// Who a sign-in says that the client is. Only forms that every server reads alike count.
import { bytesToText, type Credentials } from '../../../src/lib/imap';
import type { ClientCommand } from '../wire/command';

export interface Claim {
  user: string;
  /** The authorisation identity (RFC 4422 §3.4.1), where it is not the user. */
  actsAs?: string;
  credentials?: Credentials;
  /** The SASL mechanism, if any. */
  mechanism?: string;
}

const ASTRING = String.raw`[!#$&'+-[\]-z|}~]+|"(?:[^"\\\r\n\0]|\\["\\])*"|\{\d{1,4}\+?\}\r\n`;
const FIRST_STRING = new RegExp(`^ (${ASTRING})`);

/** Takes a string off the front of text that has one character for each byte. */
function takeString(text: string): [value: string, rest: string] | undefined {
  const [matched, token] = FIRST_STRING.exec(text) ?? [];
  if (!matched || !token) return undefined;
  const rest = text.slice(matched.length);
  if (token.startsWith('"')) return [token.slice(1, -1).replace(/\\(.)/g, '$1'), rest];
  if (!token.startsWith('{')) return [token, rest];
  const size = parseInt(token.slice(1));
  return [rest.slice(0, size), rest.slice(size)];
}

export function claimInLogin(command: ClientCommand): Claim | undefined {
  const [name, rest = ''] = takeString(command.bytes.toString('latin1', command.args().position)) ?? [];
  const [secret, end] = takeString(rest) ?? [];
  if (name === undefined || secret === undefined || end !== '\r\n') return undefined;
  const [user, password] = [name, secret].map((text) => bytesToText(Buffer.from(text, 'latin1')));
  return checked({ user: user!, credentials: { user: user!, password: password! } });
}

const unescapeName = (name: string): string => name.replaceAll('=2C', ',').replaceAll('=3D', '=');
const SASL_NAME = '((?:[^,=]|=2C|=3D)+)';

/* eslint-disable no-control-regex -- SASL parts its fields with control characters. */
const XOAUTH2 = /^user=([^\x01]+)\x01auth=Bearer ([^\x01]+)\x01\x01$/;
const OAUTHBEARER = new RegExp(
  `^n,a=${SASL_NAME},\x01(?:(?:host|port)=[^\x01]*\x01)*auth=Bearer ([^\x01]+)\x01\x01$`,
);
const SCRAM_FIRST = new RegExp(`^[ny],(?:a=${SASL_NAME})?,n=${SASL_NAME},r=[^,]+$`);
const CONTROL = /[\0-\x1f\x7f]/;
/* eslint-enable no-control-regex */

interface Mechanism {
  /** The most messages that a client sends in an exchange which succeeds. */
  messages: number;
  /** A server refuses by one more challenge, which wants an answer (RFC 7628 §3.2.2). */
  refusesByChallenge?: boolean;
  read(messages: string[]): Claim | undefined;
}

function tokenMechanism(form: RegExp, unescape = (name: string): string => name): Mechanism {
  return {
    messages: 1,
    refusesByChallenge: true,
    read([first = '']) {
      const [, name, accessToken] = form.exec(first) ?? [];
      if (!name || !accessToken) return undefined;
      return { user: unescape(name), credentials: { user: unescape(name), accessToken } };
    },
  };
}

/** RFC 5802 §7. The third message is empty, and answers the server's proof. */
const scram: Mechanism = {
  messages: 3,
  read([first = '', final = '', last = '']) {
    const [, actsAs, user] = SCRAM_FIRST.exec(first) ?? [];
    if (!user || !final.startsWith('c=') || last) return undefined;
    return { user: unescapeName(user), actsAs: actsAs && unescapeName(actsAs) };
  },
};

const MECHANISMS = new Map<string, Mechanism>(
  Object.entries({
    PLAIN: {
      messages: 1,
      read([first = '']) {
        const [actsAs, user, password, ...more] = first.split('\0');
        if (!user || password === undefined || more.length > 0) return undefined;
        return { user, actsAs, credentials: { user, password } };
      },
    },
    LOGIN: {
      messages: 2,
      read: ([user, password]) =>
        user && password !== undefined ? { user, credentials: { user, password } } : undefined,
    },
    XOAUTH2: tokenMechanism(XOAUTH2),
    OAUTHBEARER: tokenMechanism(OAUTHBEARER, unescapeName),
    'SCRAM-SHA-1': scram,
    'SCRAM-SHA-256': scram,
  } satisfies Record<string, Mechanism>),
);

const messagesIn = (mechanism: string): number => MECHANISMS.get(mechanism)?.messages ?? Infinity;

/** Whether a challenge can follow so many of the client's messages. */
export const mayChallenge = (mechanism: string, sent: number): boolean =>
  sent < messagesIn(mechanism) || !!MECHANISMS.get(mechanism)?.refusesByChallenge;

/** `messages` are all that the client sent, in base64. */
export function claimInSasl(mechanism: string, messages: string[]): Claim | undefined {
  const decoded = messages.map((message) => Buffer.from(message, 'base64'));
  const canonical = decoded.every((bytes, index) => bytes.toString('base64') === messages[index]);
  if (!canonical || messages.length > messagesIn(mechanism)) return undefined;
  const claim = MECHANISMS.get(mechanism)?.read(decoded.map(bytesToText));
  return claim && checked({ ...claim, mechanism });
}

function checked({ user, actsAs, credentials, mechanism }: Claim): Claim | undefined {
  if (!user || CONTROL.test(user + (actsAs ?? ''))) return undefined;
  return actsAs && actsAs !== user ? { user, actsAs, mechanism } : { user, credentials, mechanism };
}
