/**
 * Browsers cap an element's height, at about 11 million pixels on a dense screen, which 150,000 rows exceed.
 * So a long list is laid on a shorter track: true to scale at both ends, and compressed in between.
 */
export const MAX_TRACK = 4_000_000;

/** Longer than any fling, so that one which starts between the ends cannot run off the track. */
const TRUE_END = 200_000;

/** Carries a distance from the top of one range to another, keeping both ends true to scale. */
export function rescale(distance: number, from: number, to: number): number {
  if (from === to || distance <= TRUE_END) return distance;
  if (distance >= from - TRUE_END) return to - (from - distance);
  return TRUE_END + ((distance - TRUE_END) * (to - 2 * TRUE_END)) / (from - 2 * TRUE_END);
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

/** Rows of one height, some with a heading above them. A position counts rows, and may lie within one. */
export class Layout {
  constructor(
    private readonly rowHeight: number,
    private readonly headingHeight: number,
    /** Ascending, and never the first row. */
    readonly headed: number[],
  ) {}

  topOf(position: number): number {
    const row = Math.floor(position);
    const above = this.headed.findLastIndex((index) => index <= row) + 1;
    return row * this.rowHeight + above * this.headingHeight + (position - row) * this.#pitch(row);
  }

  positionAt(distance: number): number {
    if (this.rowHeight === 0) return 0;
    const above =
      this.headed.findLastIndex((row, i) => row * this.rowHeight + (i + 1) * this.headingHeight <= distance) +
      1;
    const plain = Math.floor((distance - above * this.headingHeight) / this.rowHeight);
    const row = Math.min(plain, (this.headed[above] ?? Infinity) - 1);
    return row + (distance - this.topOf(row)) / this.#pitch(row);
  }

  /** From the top of this row to that of the next. */
  #pitch(row: number): number {
    return this.rowHeight + (this.headed.includes(row + 1) ? this.headingHeight : 0);
  }
}

export interface Span {
  start: number;
  count: number;
}

/** What the engine fetches as a first screen, so that opening a folder asks for nothing more. */
const LEAST_ROWS = 30;
const STEP = 5;

/** The rows to draw: those in view and a margin, moving in steps so that not every row asks anew. */
export function spanAround(first: number, inView: number): Span {
  const count = Math.max(LEAST_ROWS, inView + 3 * STEP);
  return { start: Math.max(0, Math.round((first - (count - inView) / 2) / STEP) * STEP), count };
}

/** The rows in and near the view. Each is at the same place in the array for as long as it is among them. */
export function ringAround(first: number, inView: number, total: number): number[] {
  const length = Math.min(Math.ceil(inView) + 2 * STEP, total);
  const start = clamp(Math.floor(first) - STEP, 0, total - length);
  return Array.from({ length }, (_, slot) => slot + length * Math.ceil((start - slot) / length));
}
