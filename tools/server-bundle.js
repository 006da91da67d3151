import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`));
// From their many files, these take long to load.
const inlined =
  /^(@nestjs\/.*|rxjs|typeorm|jose|zod|fast-xml-parser|csv-parse|commander|eventsource-parser)$/;
// Nest looks for these only when a feature needs them.
const unusedPeers = ['class-validator', 'class-transformer', '@nestjs/microservices', '@nestjs/websockets'];
const external = [...Object.keys(dependencies).filter((name) => !inlined.test(name)), ...unusedPeers];
// Importing a file of these only defines things, so a command need not load the files that it does not use.
const withoutSideEffects =
  /libs[\\/](natural|scanners|formats|commands|contracts|dictionary|client)[\\/]src[\\/]/;
const services = ['objects', 'predict', 'messages', 'transfer', 'projection', 'gateway'];

/** Rolldown's options for all that runs on Node: the services, the CLI and the analyser's thread. */
export const serverBundle = (folder) => ({
  cwd: root,
  // It also says that decorators record the types by which Nest injects.
  tsconfig: 'tsconfig.base.json',
  platform: 'node',
  transform: { target: 'node20' },
  input: {
    ...Object.fromEntries([...services, 'cli'].map((name) => [name, `apps/${name}/src/main.ts`])),
    'bench-analyser': 'tools/bench/analyser.js',
    'analysis-worker': 'apps/predict/src/analysis/analysis-worker.ts',
  },
  external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
  treeshake: { moduleSideEffects: [{ test: withoutSideEffects, sideEffects: false }] },
  // One flat folder: the code finds the worker, the console and the sample relative to itself.
  output: { dir: folder, format: 'esm', sourcemap: true },
});

/** Every command but `serve`. Without the services beside it, a command loads only the code that the CLI uses. */
export function commandsBundle(folder) {
  const all = serverBundle(folder);
  return {
    ...all,
    input: { cli: all.input.cli },
    external: (id) => id === './serve' || all.external(id),
    // One script, whose compiled code `bin/commands.js` can keep. A command on demand is still run only on demand.
    output: {
      ...all.output,
      format: 'cjs',
      strict: true,
      entryFileNames: '[name].cjs',
      codeSplitting: false,
      dynamicImportInCjs: false,
    },
  };
}
