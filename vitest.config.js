import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const { paths } = JSON.parse(readFileSync(new URL('tsconfig.base.json', import.meta.url))).compilerOptions;
const alias = Object.fromEntries(
  Object.entries(paths).map(([name, [file]]) => [name, fileURLToPath(new URL(file, import.meta.url))]),
);

const project = (name, test) => ({
  resolve: { alias },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: { name, ...test },
});
const slow = { testTimeout: 120_000, hookTimeout: 180_000 };
// Loading the schemas anew for each file would take minutes.
const sharingModules = { ...slow, isolate: false };
const postgres = 'tests/support/postgres-setup.ts';
const kafkaAndRedis = 'tests/support/cluster-setup.ts';

/** The fault test is the longest, and would otherwise run alone at the end. */
class FaultsFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => Number(!moduleId.endsWith('faults.test.ts'));
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

export default defineConfig({
  test: {
    // The tests mostly wait for servers, so even two cores have room for two files at a time.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    sequence: { sequencer: FaultsFirst },
    projects: [
      project('unit', {
        include: [
          '{apps,libs}/*/src/**/*.test.ts',
          'tests/{lint,contracts,dictionary}/*.test.ts',
          'tools/*.test.ts',
        ],
        ...sharingModules,
      }),
      project('local', { include: ['tests/local/**/*.test.ts'], globalSetup: [postgres], ...sharingModules }),
      project('console', {
        include: ['tests/console/**/*.test.ts'],
        globalSetup: [postgres],
        ...sharingModules,
      }),
      project('compilers', {
        include: ['tests/compilers/**/*.test.ts'],
        globalSetup: [postgres],
        ...sharingModules,
      }),
      project('git', { include: ['tests/git/**/*.test.ts'], globalSetup: [postgres], ...sharingModules }),
      project('cluster', {
        include: ['tests/cluster/**/*.test.ts'],
        globalSetup: [postgres, kafkaAndRedis],
        ...slow,
      }),
      // It borrows the servers of the cluster tests, and prints figures.
      project('bench', {
        include: ['tools/bench/cluster/*.ts'],
        globalSetup: [postgres, kafkaAndRedis],
        ...slow,
        testTimeout: 0,
        fileParallelism: false,
      }),
    ],
  },
});
