import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/**
 * @typedef {{ passed: number, failed: number, skipped: number }} Counts
 * @typedef {{ counts: Counts, failures: string[] }} Tally
 */

/**
 * @typedef {{ fullName: string, status: string, failureMessages: string[] }} VitestResult
 * @param {object} report As vitest-reporter.js writes it.
 * @param {number} report.numPassedTests
 * @param {number} report.numFailedTests
 * @param {number} report.numTotalTests
 * @param {{ name: string, message: string, assertionResults: VitestResult[] }[]} report.testResults
 * @param {{ message: string, file?: string }[]} report.unhandledErrors
 * @returns {Tally}
 */
export function tallyVitest({
  numPassedTests: passed,
  numFailedTests: failed,
  numTotalTests,
  testResults,
  unhandledErrors,
}) {
  const ofTests = testResults.flatMap(({ name, message, assertionResults }) => [
    ...(message ? [brief(name, message)] : []),
    ...assertionResults
      .filter(({ status }) => status === 'failed')
      .map(({ fullName, failureMessages }) => brief(`${basename(name)} > ${fullName}`, failureMessages[0])),
  ]);
  const unhandled = unhandledErrors.map(({ message, file = 'Vitest' }) =>
    brief(`${basename(file)} > unhandled error`, message),
  );
  return {
    counts: { passed, failed, skipped: numTotalTests - passed - failed },
    failures: [...ofTests, ...unhandled],
  };
}

/**
 * @param {Suite & { stats: { expected: number, unexpected: number, flaky: number, skipped: number } }} report
 * @returns {Tally}
 */
export function tallyPlaywright(report) {
  const { expected, unexpected, flaky, skipped } = report.stats;
  return { counts: { passed: expected, failed: unexpected + flaky, skipped }, failures: failuresIn(report) };
}

/**
 * Only tests count as passed. A stage that failed with no failed test to show for it counts as one failure.
 * @param {{ succeeded: boolean, counts?: Counts }[]} stages
 * @returns {Counts}
 */
export function total(stages) {
  const sum = { passed: 0, failed: 0, skipped: 0 };
  for (const { succeeded, counts } of stages) {
    sum.passed += counts?.passed ?? 0;
    sum.failed += Math.max(counts?.failed ?? 0, succeeded ? 0 : 1);
    sum.skipped += counts?.skipped ?? 0;
  }
  return sum;
}

/**
 * @param {Counts} counts
 * @returns {string}
 */
export function closingLine({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
}

/**
 * @typedef {{ results: { error?: { message?: string, location?: { line: number } } }[] }} PlaywrightTest
 * @typedef {{ ok: boolean, file: string, title: string, tests: PlaywrightTest[] }} Spec
 * @typedef {{ specs?: Spec[], suites?: Suite[] }} Suite
 * @param {Suite} suite
 * @returns {string[]}
 */
function failuresIn({ specs = [], suites = [] }) {
  const own = specs
    .filter(({ ok }) => !ok)
    .map(({ file, title, tests }) => {
      const error = tests[0]?.results[0]?.error;
      return brief(`${file}:${error?.location?.line ?? ''} > ${title}`, error?.message);
    });
  return [...own, ...suites.flatMap(failuresIn)];
}

/**
 * @param {string} test
 * @param {string} [cause]
 * @returns {string}
 */
function brief(test, cause = '') {
  return `${test}: ${stripVTControlCharacters(cause).replace(/\s+/g, ' ').slice(0, 300)}`;
}
