import type { Extension } from '../core/extension';
import { formatListed, listMailboxes } from '../listing/listing';
import { readListRequest } from '../listing/request';

/** RFC 5258, on which LIST-STATUS rests. */
export const listExtended = (): Extension => ({
  adds: (provider) => (provider.has('LIST-EXTENDED') ? [] : ['LIST-EXTENDED']),
  attach: (connection) => ({
    commands: {
      LIST(command) {
        const request = readListRequest(command);
        if (!request) return undefined;
        return {
          async run() {
            for (const listed of await listMailboxes(connection, request))
              await connection.say(formatListed(listed));
          },
        };
      },
    },
  }),
});
