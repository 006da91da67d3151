// Every command but `serve`, as one script that starts quickly: building all the contracts' schemas would take a third of its time.
import { execFileSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';

const SHAKEN = 'dist/shaken';

/** A client needs only the routes' addresses. */
async function routesWithoutSchemas(common, file) {
  const { outputFiles } = await build({ ...common, entryPoints: [file], format: 'cjs', write: false });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  const table = JSON.stringify(module.exports.routes, (_, value) => (value?.safeParse ? undefined : value));
  return `export const routes = ${table}, publicRoutes = undefined;`;
}

/** The contracts are pure, so a constant that is not used need not be computed. */
function withPureConstants(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return source.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap((each) => each.initializer ?? []))
    .filter((value) => !ts.isArrowFunction(value))
    .reduceRight(
      (rest, { pos, end }) =>
        `${rest.slice(0, pos)} /* @__PURE__ */ (() => (${rest.slice(pos, end)}))()${rest.slice(end)}`,
      text,
    );
}

const leanContracts = (common) => ({
  name: 'lean-contracts',
  setup: (bundler) =>
    bundler.onLoad({ filter: /libs.contracts.src.*\.ts$/ }, async ({ path }) => ({
      loader: 'ts',
      contents: path.endsWith(join('routes', 'all.ts'))
        ? await routesWithoutSchemas(common, path)
        : withPureConstants(path, await readFile(path, 'utf8')),
    })),
});

export async function bundleCli(common) {
  // Straight to one script, esbuild would keep all of each module that a lazy import can reach.
  await build({
    ...common,
    entryPoints: ['apps/cli/src/main.ts'],
    outdir: SHAKEN,
    external: ['./serve'],
    format: 'esm',
    splitting: true,
    plugins: [leanContracts(common)],
  });
  await build({
    ...common,
    entryPoints: [`${SHAKEN}/main.js`],
    outfile: 'dist/commands.cjs',
    external: ['./serve'],
    format: 'cjs',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    legalComments: 'external',
  });
  await rm(join(common.absWorkingDir, SHAKEN), { recursive: true });
  const warmUp = "(await import('./bin/compiled.js')).runCompiled({ savesCache: true })";
  execFileSync(
    process.execPath,
    ['--input-type=module', '--eval', warmUp, 'sysmain', '--check', 'LIST * IN DEV'],
    { cwd: common.absWorkingDir },
  );
}
