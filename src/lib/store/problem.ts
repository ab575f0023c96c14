/** Every cause that is shown to people. The message catalogue has plain words for each. */
export type ProblemCode =
  // Reaching a server
  | 'offline'
  | 'bridge-unreachable'
  | 'bad-target'
  | 'token-needed'
  | 'not-allowed'
  | 'no-such-host'
  | 'connection-refused'
  | 'timed-out'
  | 'bad-certificate'
  | 'certificate-changed'
  | 'no-tls'
  | 'connection-lost'
  | 'garbled-answer'
  // Signing in
  | 'bad-address'
  | 'no-such-account'
  | 'wrong-password'
  | 'password-expired'
  | 'password-sign-in-disabled'
  | 'contact-admin'
  | 'app-password-needed'
  | 'imap-disabled'
  | 'oauth-only'
  | 'oauth-refused'
  | 'oauth-failed'
  | 'oauth-unreachable'
  | 'sign-in-expired'
  | 'no-imap'
  | 'no-servers-found'
  | 'bridge-busy'
  | 'smtp-sign-in-refused'
  | 'smtp-needs-password'
  // Refusals (RFC 5530)
  | 'server-alert'
  | 'server-unavailable'
  | 'server-limit'
  | 'over-quota'
  | 'no-permission'
  | 'folder-exists'
  | 'folder-gone'
  | 'folder-reset'
  | 'bad-folder-name'
  | 'bad-keyword'
  | 'no-such-role'
  | 'bad-contact'
  | 'not-vcard'
  | 'too-many-contacts'
  | 'bad-sender'
  | 'too-many-rules'
  | 'too-many-threads'
  | 'no-thread'
  | 'unanswerable'
  | 'bad-search-name'
  | 'too-many-searches'
  | 'message-gone'
  | 'refused'
  // Writing and sending
  | 'no-recipients'
  | 'bad-recipient'
  | 'too-many-recipients'
  | 'bad-identity'
  | 'too-large'
  | 'draft-gone'
  | 'in-outbox'
  | 'already-sent'
  | 'attachment-gone'
  | 'no-smtp-server'
  | 'needs-smtputf8'
  | 'recipients-refused'
  | 'send-refused'
  | 'send-deferred'
  | 'not-filed'
  // Stored mail
  | 'not-mail'
  | 'no-such-part'
  | 'file-too-large'
  | 'over-budget'
  | 'saving-data'
  | 'cannot-remove-part'
  | 'bad-link'
  | 'foreign-link'
  | 'link-expired'
  | 'not-offered'
  | 'cancelled'
  // Notifications and lost devices
  | 'no-gateway'
  | 'gateway-refused'
  // This device
  | 'locked'
  | 'wrong-passcode'
  | 'short-passcode'
  | 'storage-full'
  | 'storage-failed'
  | 'engine-stopped'
  | 'app-outdated'
  | 'unexpected';

/** Plain data, so that it can be stored and cross between threads. */
export interface Problem {
  code: ProblemCode;
  /** The server's own words, or the name that is at fault. Untrusted text. */
  detail?: string;
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, detail?: string) {
    super(detail ? `${code}: ${detail}` : code);
    this.problem = detail ? { code, detail } : { code };
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  // The name that bridge/launch/optional.js gives to a failed import.
  if (error instanceof Error && error.name === 'NotFetched') return { code: 'bridge-unreachable' };
  return { code: 'unexpected', detail: error instanceof Error ? error.message : String(error) };
}
