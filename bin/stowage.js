#!/usr/bin/env node
import { existsSync } from 'node:fs';

// Only `serve` needs the build that holds the services; the other one starts sooner.
const cli = new URL(`../dist/${process.argv.includes('serve') ? '' : 'commands/'}cli.js`, import.meta.url);
if (!existsSync(cli)) {
  console.error('Stowage is not built yet: run "npm run build" in its folder.');
  process.exit(12);
}
await import(cli.href);
