import type { ClientCommand } from '../wire/command';
import { type Claim, claimInLogin, claimInSasl, mayChallenge } from './claim';

export const SIGNS_IN = /^(LOGIN|AUTHENTICATE)$/;
/** One short line of plain text, which no server can take for two commands. */
const PLAIN_LINE = /^[ -z|~]{0,1000}\r\n$/;
const AUTHENTICATE = /^ ([\w-]+)(?: (\S+))?\r\n$/;

/**
 * Follows a connection up to its sign-in, to learn whom the provider has accepted. It vouches for nobody if the
 * provider may have read the client's bytes in another way than the gateway did.
 */
export class SignIn {
  state: 'out' | 'trying' | 'in' = 'out';
  #doubtful = false;
  /** Whether the current attempt would leave doubt behind if it failed. */
  #unusual = false;
  #login: Claim | undefined;
  #sasl: { mechanism: string; messages: string[]; challenges: number; inline: boolean } | undefined;

  /** Whom the current attempt names. It is proven only once the state is `in`. */
  get claim(): Claim | undefined {
    if (this.#doubtful) return undefined;
    if (!this.#sasl) return this.#login;
    const { mechanism, messages, challenges, inline } = this.#sasl;
    // A challenge that the gateway saw no answer to has taken a pipelined command for one.
    return challenges + Number(inline) > messages.length ? undefined : claimInSasl(mechanism, messages);
  }

  /** Whether the provider must speak before the client's next line can be told from a SASL message. */
  get awaitsChallenge(): boolean {
    const sasl = this.state === 'trying' && this.#sasl;
    return sasl ? !this.challenged && mayChallenge(sasl.mechanism, sasl.messages.length) : false;
  }

  /** Whether the client's next line is a SASL message. */
  get challenged(): boolean {
    const sasl = this.state === 'trying' && this.#sasl;
    return sasl ? sasl.challenges + Number(sasl.inline) > sasl.messages.length : false;
  }

  /** Any other command that goes to the provider. */
  passed(command: ClientCommand): void {
    if (this.state === 'in' || PLAIN_LINE.test(command.bytes.toString('latin1'))) return;
    if (this.state === 'trying') this.#unusual = true;
    else this.#doubtful = true;
  }

  begin(command: ClientCommand): void {
    this.state = 'trying';
    this.#unusual = command.bytes.includes('{') || !/^[ -~]*\r\n$/.test(command.bytes.toString('latin1'));
    this.#login = this.#sasl = undefined;
    if (command.name === 'LOGIN') {
      this.#login = claimInLogin(command);
      return;
    }
    const [, name = '', first] =
      AUTHENTICATE.exec(command.bytes.toString('latin1', command.args().position)) ?? [];
    const messages = first ? [first] : [];
    this.#sasl = { mechanism: name.toUpperCase(), messages, challenges: 0, inline: messages.length > 0 };
  }

  challenge(): void {
    if (this.#sasl) this.#sasl.challenges++;
  }

  respond(line: ClientCommand): void {
    if (this.#sasl!.messages.length < 10)
      this.#sasl!.messages.push(line.bytes.toString('latin1').replace(/\r\n$/, ''));
    else this.#sasl!.challenges--;
    this.passed(line);
  }

  end(accepted: boolean): void {
    this.state = accepted ? 'in' : 'out';
    if (accepted) return;
    this.#doubtful ||= this.#unusual;
    this.#login = this.#sasl = undefined;
  }
}
