// Runs a command of the built CLI, and saves the code that V8 has compiled for it.
import { runCommands } from '../bin/commands.js';

process.on('exit', runCommands());
