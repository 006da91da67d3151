// Builds the parts that are named, or both, into dist.
import { execFileSync } from 'node:child_process';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { build as buildForBrowser } from 'vite';
import { commandsBundle, serverBundle } from './server-bundle.js';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const dist = inProject('dist');

const parts = {
  async server() {
    await mkdir(dist, { recursive: true });
    for (const name of await readdir(dist))
      if (name !== 'console') await rm(join(dist, name), { recursive: true });
    await build(serverBundle(dist));
    await build(commandsBundle(join(dist, 'commands')));
    execFileSync(process.execPath, [inProject('tools/cache-commands.js'), '--help']);
  },
  console: () => buildForBrowser({ configFile: inProject('apps/console/vite.config.js') }),
};

const named = process.argv.slice(2);
if (!named.every((name) => Object.hasOwn(parts, name))) {
  console.error(`Usage: node tools/build.js [${Object.keys(parts).join('] [')}]`);
  process.exit(1);
}
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]();
