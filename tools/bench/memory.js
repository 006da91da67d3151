import { existsSync, readFileSync } from 'node:fs';
import { cliWith } from './local-server.js';

const REPORTS_PEAK = new URL('estate/report-peak.js', import.meta.url).href;

/** Linux only. */
export function peakMiB(pid) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1024 : NaN;
}

/** A CLI that tells the highest peak of its runs since it was last asked. */
export function cliWithPeak(env, peakFile) {
  const run = cliWith({ ...env, NODE_OPTIONS: `--import ${REPORTS_PEAK}`, PEAK_FILE: peakFile });
  const peaks = [];
  return {
    async stowage(...args) {
      const reply = await run(...args);
      peaks.push(Number(readFileSync(peakFile, 'utf8')));
      return reply;
    },
    takePeakMiB: () => Math.max(...peaks.splice(0)),
  };
}
