import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { benchDictionary } from './dictionary.js';
import { benchEstates } from './estate/local.js';
import { benchTree } from './tree.js';
import { benchUnload } from './unload.js';

const GENERATED = { '--estate': benchEstates, '--dictionary': benchDictionary, '--unload': benchUnload };

const [first = '', ...options] = process.argv.slice(2);
const tree = resolve(process.env.INIT_CWD ?? '.', first);
if (!GENERATED[first] && !(first && existsSync(tree))) {
  console.error(
    'Usage: npm run bench -- FOLDER [options of "stowage import"] | --estate [SIZES] | --dictionary | --unload [SHARE]',
  );
  process.exit(12);
}
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
await (GENERATED[first]?.(options) ?? benchTree(tree, options));
