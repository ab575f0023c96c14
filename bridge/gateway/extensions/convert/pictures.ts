import { execFile, type ExecFileException } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { No } from '../../base/errors';
import { type GatewayLimits, WHOLE_BYTES } from '../../base/limits';
import { Changes } from '../../wire/turns';
import { type Converter, Inconvertible } from './converter';

/** The build puts a copy beside the bundle. */
const SCALER = fileURLToPath(new URL('scaler.js', import.meta.url));
const LONGEST_SIDE = 4096;
const MOST_RESULT_BYTES = 2 * 1024 * 1024;
const WHOLE_NUMBER = /^[1-9]\d{0,9}$/;

/** Scales pictures down to fit `pix-x`, `pix-y` and `size-limit`. Undefined if the image library is not installed. */
export function pictures(limits: GatewayLimits): Converter | undefined {
  if (!isInstalled('sharp')) return undefined;
  const changes = new Changes();
  let running = 0;
  let waiting = 0;

  function checkQueue(): void {
    if (waiting >= limits.scalingsWaiting)
      throw new No('TEMPFAIL', 'The gateway is busy with other pictures');
  }

  /** A place is taken only once the picture is read, so that a slow provider keeps nobody else waiting. */
  async function inTurn<T>(work: () => Promise<T>): Promise<T> {
    checkQueue();
    waiting++;
    // Several waiters wake at once, so the place is taken in the same step that finds it free.
    await changes.until(() => running < limits.scalings && ++running);
    waiting--;
    return work().finally(() => {
      running--;
      changes.announce();
    });
  }

  return {
    from: ['image/jpeg', 'image/pjpeg', 'image/jpg', 'image/png', 'image/gif', 'image/webp'],
    to: ['image/jpeg', 'image/webp', 'image/png'],
    parameters: new Map(['pix-x', 'pix-y', 'size-limit'].map((name) => [name, WHOLE_NUMBER])),
    mostBytes: WHOLE_BYTES,
    checkQueue,
    async convert(content, _part, to, parameters) {
      const atMost = (name: string, most: number): number =>
        Math.min(Number(parameters.get(name) ?? most), most);
      const order = {
        format: to.slice('image/'.length),
        width: atMost('pix-x', LONGEST_SIDE),
        height: atMost('pix-y', LONGEST_SIDE),
        bytes: atMost('size-limit', MOST_RESULT_BYTES),
        pixels: limits.scaledPixels,
      };
      return { bytes: await inTurn(() => scale(content, JSON.stringify(order), limits.scalingMs)) };
    },
  };
}

/** In a process of its own (RFC 5259 §13): a picture that crashes or stalls a decoder takes no connection with it. */
function scale(picture: Buffer, order: string, timeout: number): Promise<Buffer> {
  const options = {
    encoding: 'buffer',
    env: {},
    timeout,
    killSignal: 'SIGKILL',
    maxBuffer: MOST_RESULT_BYTES,
  } as const;
  return new Promise((resolve, reject) => {
    const scaler = execFile(process.execPath, [SCALER, order], options, (error, result) =>
      error ? reject(explained(error)) : resolve(result),
    );
    scaler.stdin?.on('error', () => {}).end(picture);
  });
}

function explained({ code, killed }: ExecFileException): Error {
  if (code === 2) return new Inconvertible('The picture is damaged, of another kind, or has too many pixels');
  if (code === 3) return new Inconvertible('The picture cannot be made so small', ['size-limit']);
  return new No('TEMPFAIL', killed ? 'Scaling the picture took too long' : 'The image library failed');
}

function isInstalled(name: string): boolean {
  try {
    return !!createRequire(import.meta.url).resolve(name);
  } catch {
    return false;
  }
}
