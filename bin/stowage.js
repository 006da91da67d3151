#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { COMMANDS, runCommands } from './commands.js';

// Only `serve` needs the build that holds the services; the other one starts sooner.
const withServices = process.argv.includes('serve') && new URL('../dist/cli.js', import.meta.url);
if (!existsSync(withServices || COMMANDS)) {
  console.error('Stowage is not built yet: run "npm run build" in its folder.');
  process.exit(12);
}
if (withServices) await import(withServices.href);
else runCommands();
