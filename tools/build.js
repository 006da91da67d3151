import { readFile, rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { build as buildForBrowser } from 'vite';
import { bundleCli } from './bundle-cli.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(await readFile(`${root}package.json`));
// From their many files, these take long to load.
const inlined = /^(@nestjs\/.*|rxjs|typeorm|jose|zod|fast-xml-parser|csv-parse)$/;
// Nest looks for these only when a feature needs them.
const unusedPeers = ['class-validator', 'class-transformer', '@nestjs/microservices', '@nestjs/websockets'];
const external = [...Object.keys(dependencies).filter((name) => !inlined.test(name)), ...unusedPeers];
const services = ['objects', 'predict', 'messages', 'transfer', 'projection', 'gateway'];

await rm(`${root}dist`, { recursive: true, force: true });
await build({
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
  // One flat folder: the code finds the worker and the sample application relative to itself.
  output: { dir: 'dist', format: 'esm', sourcemap: true },
});
await bundleCli({
  absWorkingDir: root,
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
await buildForBrowser({ configFile: `${root}apps/console/vite.config.js` });
