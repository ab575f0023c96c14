import { bad, expectEnd } from '../../../src/lib/imap/parse/command';
import { No } from '../base/errors';
import type { ProxiedConnection } from '../core/connection';
import type { Extension } from '../core/extension';

const DEVICE_ID = /^[\w-]{1,64}$/;

/** `XDEVICE id`. P-IMAP §5.1.3 adds the id to the user's name, which would break SASL. */
export const device = (): Extension<ProxiedConnection> => ({
  adds: () => ['XDEVICE'],
  attach: (connection) => ({
    commands: {
      XDEVICE(command) {
        const args = command.args();
        const id = args.astring();
        expectEnd(args);
        if (!DEVICE_ID.test(id)) bad('A device id has 1 to 64 letters, digits, hyphens and underscores');
        return {
          async answer() {
            if (connection.device === id) return;
            if (connection.device) throw new No('CANNOT', 'The device has been named already');
            connection.device = id;
            for (const hooks of connection.active ?? []) await hooks.device?.(id);
          },
        };
      },
    },
  }),
});
