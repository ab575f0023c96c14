import { Duplex } from 'node:stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Upstream } from '../../../bridge/gateway/provider/upstream';
import { Accounts } from '../../../bridge/gateway/trust/accounts';
import { parseTarget } from '../../../bridge/guard/target';

describe('the name beside a token', () => {
  const target = parseTarget('imaps://mail.test');
  const claim = { user: 'ann', mechanism: 'XOAUTH2', credentials: { user: 'ann', accessToken: 't0ken' } };

  /** Each connection answers its sign-in with the next of these. */
  const answering =
    (...statuses: string[]) =>
    async () => {
      const server = new Duplex({
        read() {},
        write(bytes: Buffer, _, done) {
          this.push(`${bytes.toString().split(' ')[0]} ${statuses.shift()}\r\n`);
          done();
        },
      });
      onTestFinished(() => void server.destroy());
      return new Upstream(server);
    };

  test('is believed of a server that refuses a made-up one', async () => {
    const open = answering('NO [AUTHENTICATIONFAILED] No', 'OK In');
    expect(await new Accounts(1).verify(target, claim, open)).toMatchObject({ user: 'ann' });
  });

  test.each(['UNAVAILABLE', 'LIMIT', 'INUSE'])('is not proved by a refusal with %s', async (code) => {
    const [accounts, open] = [new Accounts(1), answering(`NO [${code}] Later`, 'OK In')];
    await expect(accounts.verify(target, claim, open)).rejects.toThrow('Later');
    await expect(accounts.verify(target, claim, open)).rejects.toThrow('under any name');
  });
});
