// Packs libs/client as the package @stowage/client, into the folder given or the current one.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const root = fileURLToPath(new URL('..', import.meta.url));
const { version, license, engines, dependencies } = JSON.parse(readFileSync(join(root, 'package.json')));
const [entry, folder] = [
  join(root, 'libs/client/src/index.ts'),
  mkdtempSync(join(tmpdir(), 'stowage-client-')),
];
const external = ['zod', 'eventsource-parser'];

function writeTypes() {
  const types = join(folder, 'types');
  execFileSync(
    join(root, 'node_modules/.bin/tsc'),
    ['--project', 'libs/client/tsconfig.pack.json', '--outDir', types],
    {
      cwd: root,
      stdio: 'inherit',
    },
  );
  // A user's compiler knows neither our aliases nor imports without an extension.
  for (const name of readdirSync(types, { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
    const file = join(types, name);
    const pathOf = (target) =>
      target.replace(/^@stowage\/(.*)/, (_, library) =>
        relative(dirname(file), join(types, library, 'src/index')),
      );
    const text = readFileSync(file, 'utf8').replace(
      /(?<=from |import\()['"]((?:\.|@stowage\/)[^'"]*)['"]/g,
      (_, target) => `'${pathOf(target)}.js'`,
    );
    writeFileSync(file, text);
  }
}

try {
  await build({
    input: entry,
    tsconfig: join(root, 'tsconfig.base.json'),
    external,
    platform: 'node',
    transform: { target: 'node20' },
    output: { file: join(folder, 'index.js'), format: 'esm' },
  });
  writeTypes();
  for (const file of ['LICENSE', 'libs/client/README.md'])
    copyFileSync(join(root, file), join(folder, file.split('/').at(-1)));
  const manifest = {
    name: '@stowage/client',
    description: "A typed client for Stowage's API and events",
    version,
    license,
    engines,
    type: 'module',
    exports: { types: './types/client/src/index.d.ts', default: './index.js' },
    dependencies: Object.fromEntries(external.map((name) => [name, dependencies[name]])),
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', resolve(process.argv[2] ?? '.')], {
    cwd: folder,
    stdio: 'inherit',
  });
} finally {
  rmSync(folder, { recursive: true });
}
