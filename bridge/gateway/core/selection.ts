import { canonicalMailbox, MalformedLine } from '../../../src/lib/imap';
import type { Pending } from '../provider/upstream';
import type { ClientCommand } from '../wire/command';
import type { Response } from '../wire/response';
import type { Selection } from './extension';

const SELECTS = /^(SELECT|EXAMINE)$/;

export function mailboxSelectedBy(command: ClientCommand): string | undefined {
  try {
    return SELECTS.test(command.name) ? canonicalMailbox(command.args().astring()) : undefined;
  } catch (error) {
    if (error instanceof MalformedLine) return undefined;
    throw error;
  }
}

/** Follows which mailbox the provider has selected. */
export class SelectionTracker {
  selected: Selection | undefined;
  #uidValidity = 0;
  #exists = 0;

  hear(response: Response, completes?: Pending): void {
    if (completes) return this.#completed(completes, response);
    const { name, number } = response;
    if (name === 'EXISTS') this.#exists = number ?? 0;
    else if (name === 'EXPUNGE') this.#exists--;
    else if (name === 'VANISHED' || name === 'OK') {
      const { parsed } = response;
      if (parsed.type === 'vanished' && !parsed.earlier) this.#exists -= parsed.uids.size;
      if (parsed.type === 'status' && parsed.code?.name === 'UIDVALIDITY')
        this.#uidValidity = parsed.code.value;
    }
    if (this.selected) this.selected.exists = this.#exists;
  }

  #completed({ name, mailbox }: Pending, response: Response): void {
    if (/^(CLOSE|UNSELECT)$/.test(name) && response.name === 'OK') this.selected = undefined;
    // A SELECT that was understood leaves the mailbox before, even if it fails (RFC 3501 §6.3.1).
    if (!SELECTS.test(name) || response.name === 'BAD') return;
    const readOnly = name === 'EXAMINE' || /^OK \[READ-ONLY\]/i.test(response.wording);
    this.selected =
      response.name === 'OK' && mailbox !== undefined
        ? { mailbox, readOnly, uidValidity: this.#uidValidity, exists: this.#exists }
        : undefined;
  }
}
