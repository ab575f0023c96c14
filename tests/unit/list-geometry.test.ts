import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Row } from '$lib/engine/types';
import { headedRows, headingOf } from '$lib/ui/list/days';
import { Layout, MAX_TRACK, rescale, ringAround, spanAround } from '$lib/ui/list/geometry';

const TALL = 500_000 * 80;

test('both ends of a list of 500,000 are reached, true to scale', () => {
  expect([0, 1234, MAX_TRACK - 1234, MAX_TRACK].map((top) => rescale(top, MAX_TRACK, TALL))).toEqual([
    0,
    1234,
    TALL - 1234,
    TALL,
  ]);
});

test('every place in the list has a place on the track, in the same order', () => {
  const place = fc.integer({ min: 0, max: TALL - 1 });
  fc.assert(
    fc.property(place, (distance) => {
      const onTrack = rescale(distance, TALL, MAX_TRACK);
      expect(rescale(onTrack, MAX_TRACK, TALL)).toBeCloseTo(distance, 3);
      expect(rescale(distance + 1, TALL, MAX_TRACK)).toBeGreaterThan(onTrack);
    }),
    { seed: 1 },
  );
});

test('the rows asked for cover the view, and are 30 on a phone', () => {
  fc.assert(
    fc.property(
      fc.double({ min: 0, max: 500_000, noNaN: true }),
      fc.integer({ min: 1, max: 60 }),
      (first, inView) => {
        const { start, count } = spanAround(first, inView);
        expect(start).toBeLessThanOrEqual(first);
        expect(start + count).toBeGreaterThanOrEqual(first + inView);
        if (inView <= 15) expect(count).toBe(30);
      },
    ),
    { seed: 1 },
  );
});

test('placeholders cover the view, and a step of one row moves one of them at most', () => {
  fc.assert(
    fc.property(fc.nat(200), fc.integer({ min: 1, max: 30 }), fc.nat(100), (first, inView, beyond) => {
      const total = first + inView + beyond;
      const [ring, next] = [ringAround(first, inView, total), ringAround(first + 1, inView, total)];
      expect(ring).toEqual(expect.arrayContaining([first, first + inView - 1]));
      expect(ring.filter((index) => index < 0 || index >= total)).toEqual([]);
      expect(ring.filter((index, slot) => index !== next[slot]).length).toBeLessThanOrEqual(1);
    }),
    { seed: 1 },
  );
});

test('a heading takes room above its row, and every distance leads back to its position', () => {
  expect([0, 1, 2, 3].map((row) => new Layout(80, 28, [2]).topOf(row))).toEqual([0, 80, 188, 268]);
  const headed = fc.uniqueArray(fc.integer({ min: 1, max: 40 })).map((rows) => rows.sort((a, b) => a - b));
  fc.assert(
    fc.property(headed, fc.nat(5000), (rows, distance) => {
      const layout = new Layout(80, 28, rows);
      expect(layout.topOf(layout.positionAt(distance))).toBeCloseTo(distance);
    }),
    { seed: 1 },
  );
});

const NOW = new Date(2026, 2, 31, 0, 30);
const march = (day: number, hour = 12) => new Date(2026, 2, day, hour).getTime();

test('the last week has a heading for each day, and older mail one for each month', () => {
  const headings = [
    march(31, 0),
    march(30, 23),
    march(30, 0),
    march(29),
    march(25),
    march(24),
    march(1),
    march(0),
  ].map((when) => headingOf(when, NOW));
  expect(headings.map((heading) => headings.indexOf(heading))).toEqual([0, 1, 1, 3, 4, 5, 5, 7]);
});

test('headings are found between known rows, and remembered beyond the page', () => {
  const rows = [30, 30, 29, null, 27, 26].map((day) => (day ? ({ receivedAt: march(day) } as Row) : null));
  const page = { known: true, total: 50, start: 10, rows };
  expect(headedRows(page, [3, 11, 20, 50], NOW)).toEqual([3, 12, 15, 20]);
  rows[1] = { receivedAt: march(1), woken: true } as Row;
  expect(headedRows(page, [], NOW)).toEqual([11, 15]);
});
