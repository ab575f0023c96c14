// `npm test`. Every stage runs, whatever became of the ones before it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, root, run, tool } from '../../bridge/launch/commands.js';
import { tryInstall } from '../../bridge/launch/install.js';
import { provideSystemPackages } from './system-packages.js';
import { closingLine, tallyPlaywright, tallyVitest, total } from './tally.js';

/** @typedef {{ succeeded: boolean } & Partial<import('./tally.js').Tally>} Outcome */

const reports = mkdtempSync(join(tmpdir(), 'zest-reports-'));

/**
 * Runs a test runner, and tallies the JSON report that it leaves.
 * @template Report
 * @param {(report: Report) => import('./tally.js').Tally} tally
 * @param {(reportFile: string) => boolean} start
 * @returns {Outcome}
 */
function runTests(tally, start) {
  const file = join(reports, `${tally.name}.json`);
  const succeeded = start(file);
  if (!existsSync(file)) return { succeeded: false };
  return { succeeded, ...tally(JSON.parse(readFileSync(file, 'utf8'))) };
}

/**
 * Runs one of the package's scripts at once, beside the other stages. What is returned waits for it and shows its output.
 * @param {string} script
 * @returns {() => Promise<Outcome>}
 */
function startAside(script) {
  const file = join(reports, `${script}.log`);
  const log = openSync(file, 'w');
  const [program = '', ...args] = npm('run', script);
  const ended = once(spawn(program, args, { cwd: root, stdio: ['ignore', log, log] }), 'exit');
  return async () => {
    const [status] = await ended;
    console.log(readFileSync(file, 'utf8'));
    return { succeeded: status === 0 };
  };
}

console.log('== npm packages');
/** @type {(Outcome & { name: string })[]} */
const outcomes = [{ name: 'npm packages', succeeded: tryInstall() && run(tool('svelte-kit', 'sync')) }];

/** @type {Record<string, () => Outcome | Promise<Outcome>>} */
const stages = {
  'system packages': () => ({ succeeded: provideSystemPackages() }),
  build: () => ({ succeeded: run(npm('run', 'build')) }),
  'unit, replay and live tests': () =>
    runTests(tallyVitest, (file) =>
      run(
        tool(
          'vitest',
          'run',
          '--reporter=default',
          '--reporter=./tests/runner/vitest-reporter.js',
          `--outputFile.json=${file}`,
        ),
      ),
    ),
  'browser tests': () =>
    runTests(tallyPlaywright, (file) =>
      run(tool('playwright', 'test', '--reporter=list,json'), { PLAYWRIGHT_JSON_OUTPUT_FILE: file }),
    ),
  lint: startAside('lint'),
  'type checks': startAside('check'),
};

for (const [name, stage] of Object.entries(stages)) {
  console.log(`\n== ${name}`);
  outcomes.push({ name, ...(await stage()) });
}
rmSync(reports, { recursive: true });

const counts = total(outcomes);
console.log();
for (const { name, succeeded, failures = [] } of outcomes) {
  console.log(`${succeeded ? 'ok    ' : 'FAILED'} ${name}`);
  // The end of a long log is often all that is kept of it.
  for (const failure of failures) console.log(`       ${failure}`);
}
console.log(closingLine(counts));
process.exitCode = counts.failed > 0 ? 1 : 0;
