import { JsonReporter } from 'vitest/node';

/** Vitest's JSON report, with the errors that no test caught. They fail a run, yet it leaves them out. */
export default class extends JsonReporter {
  /** @type {readonly import('vitest').SerializedError[]} */
  #unhandledErrors = [];

  /**
   * @override
   * @param {readonly import('vitest/node').TestModule[]} modules
   * @param {readonly import('vitest').SerializedError[]} [unhandledErrors]
   * @returns {Promise<void>}
   */
  onTestRunEnd(modules, unhandledErrors = []) {
    this.#unhandledErrors = unhandledErrors;
    return super.onTestRunEnd(modules);
  }

  /**
   * @override
   * @param {string} report
   * @returns {Promise<void>}
   */
  writeReport(report) {
    const unhandledErrors = this.#unhandledErrors.map(({ message, VITEST_TEST_PATH: file }) => ({
      message,
      file,
    }));
    return super.writeReport(JSON.stringify({ ...JSON.parse(report), unhandledErrors }));
  }
}
