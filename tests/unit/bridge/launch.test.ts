import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fingerprint, isBuilt, stampFile } from '../../../bridge/launch/fingerprint.js';
import { isInstalled } from '../../../bridge/launch/install.js';
import { closingLine, tallyPlaywright, tallyVitest, total } from '../../runner/tally.js';
import { folderWith } from '../../support/bridge-rig';

function builtCheckout() {
  const folder = folderWith({ 'src/lib/a.ts': 'a', 'dist/zest.cjs': '', 'dist/app/index.html': '' });
  writeFileSync(join(folder, stampFile), fingerprint(folder));
  return (name = '') => join(folder, name);
}

test('a build stands when only times or documents change', () => {
  const at = builtCheckout();
  utimesSync(at('src/lib/a.ts'), 1, 1);
  writeFileSync(at('README.md'), 'new');
  expect(isBuilt(at())).toBe(true);
});

test.each<[string, (at: (name: string) => string) => void]>([
  ['a source changes', (at) => writeFileSync(at('src/lib/a.ts'), 'b')],
  ['a source is added', (at) => writeFileSync(at('src/b.ts'), '')],
  ['the program is gone', (at) => rmSync(at('dist/zest.cjs'))],
])('a build is stale when %s', (_, change) => {
  const at = builtCheckout();
  change(at);
  expect(isBuilt(at())).toBe(false);
});

test('packages count as installed only at the locked version, and only if they are there', () => {
  const lock = (version: string, more = {}) =>
    JSON.stringify({ packages: { 'node_modules/a': { version }, ...more } });
  const wanted = {
    'package-lock.json': lock('2', { '': {}, 'node_modules/other-platform': { optional: true } }),
  };
  const record = (version: string) => ({ ...wanted, 'node_modules/.package-lock.json': lock(version) });
  const files = { 'node_modules/a/index.js': '' };
  const checkouts = [wanted, record('2'), { ...record('1'), ...files }, { ...record('2'), ...files }];
  expect(checkouts.map((checkout) => isInstalled(folderWith(checkout)))).toEqual([false, false, false, true]);
});

const vitestReport = {
  numPassedTests: 10,
  numFailedTests: 2,
  numTotalTests: 15,
  testResults: [],
  unhandledErrors: [],
};
const stats = { expected: 4, unexpected: 0, flaky: 0, skipped: 0 };

test('the closing line adds up the runners, and a failed stage is a failure', () => {
  const unit = tallyVitest(vitestReport).counts;
  const browser = tallyPlaywright({ stats }).counts;
  const lint = { succeeded: false };
  const crashedAfterPassing = { succeeded: false, counts: browser };
  expect(closingLine(total([{ succeeded: true }, { succeeded: true, counts: browser }]))).toBe(
    '4 passed, 0 failed',
  );
  expect(closingLine(total([lint, { succeeded: false, counts: unit }, crashedAfterPassing]))).toBe(
    '14 passed, 4 failed, 3 skipped',
  );
});

test('the summary names each failed test and unhandled error with its cause, on one line', () => {
  const assertionResults = [
    { fullName: 'adds', status: 'passed', failureMessages: [] },
    { fullName: 'divides', status: 'failed', failureMessages: ['expected 1\n  to be 2'] },
  ];
  const testResults = [{ name: '/t/a.test.ts', message: '', assertionResults }];
  const unhandledErrors = [{ message: 'unexpected end of file', file: '/t/c.test.ts' }];
  expect(tallyVitest({ ...vitestReport, testResults, unhandledErrors }).failures).toEqual([
    'a.test.ts > divides: expected 1 to be 2',
    'c.test.ts > unhandled error: unexpected end of file',
  ]);
  const error = { message: '\x1b[31mnot visible\x1b[39m', location: { line: 7 } };
  const spec = { ok: false, file: 'b.spec.ts', title: 'shows', tests: [{ results: [{ error }] }] };
  expect(tallyPlaywright({ stats, suites: [{ specs: [spec, { ...spec, ok: true }] }] }).failures).toEqual([
    'b.spec.ts:7 > shows: not visible',
  ]);
});
