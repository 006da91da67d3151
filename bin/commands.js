// Runs every command but `serve`. Compiling them would take a third of a short command's time, so the build saves V8's code.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

export const COMMANDS = fileURLToPath(new URL('../dist/commands/cli.cjs', import.meta.url));
// Any other Node compiles the source.
const CACHE = `${COMMANDS}.${process.version}-${process.platform}-${process.arch}.cache`;

/** Gives the way to save what has been compiled by then. */
export function runCommands() {
  const script = new Script(
    `(function (exports, require, __filename, __dirname) {${readFileSync(COMMANDS, 'utf8')}\n})`,
    {
      filename: COMMANDS,
      cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined,
    },
  );
  script.runInThisContext()({}, createRequire(COMMANDS), COMMANDS, dirname(COMMANDS));
  return () => writeFileSync(CACHE, script.createCachedData());
}
