import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { benchDictionary } from './dictionary.js';
import { benchEstates } from './estate/local.js';
import { benchEstateSyncs, benchTreeSync } from './sync/main.js';
import { benchTree } from './tree.js';
import { benchUnload } from './unload.js';

const isSync = process.argv[2] === '--sync';
const GENERATED = isSync
  ? { '--estate': benchEstateSyncs }
  : { '--estate': benchEstates, '--dictionary': benchDictionary, '--unload': benchUnload };

const [first = '', ...options] = process.argv.slice(isSync ? 3 : 2);
const tree = resolve(process.env.INIT_CWD ?? '.', first);
if (!GENERATED[first] && !(first && existsSync(tree))) {
  console.error(`Usage: npm run bench -- [--sync] FOLDER [options of "stowage import"]
       npm run bench -- [--sync] --estate [SIZES]
       npm run bench -- --dictionary | --unload [SHARE]`);
  process.exit(12);
}
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
await (GENERATED[first]?.(options) ?? (isSync ? benchTreeSync : benchTree)(tree, options));
