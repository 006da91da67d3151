import { ERROR_EXIT_CODE } from '@stowage/contracts';
import { Command, CommanderError } from 'commander';
import { addAccessCommands } from './administration/access-commands';
import { addSystemCommands } from './administration/system-commands';
import { addOpenCommand } from './console/open';
import { addDictionaryCommands } from './dictionary/commands';
import { addDocumentCommands } from './dictionary/document-commands';
import { addDirectCommands } from './direct/commands';
import { addEditingCommands } from './editing/commands';
import { addExportCommand } from './export/command';
import { addPreprocessCommand } from './foreign/command';
import { groupHelp } from './help-groups';
import { addHistoryCommands } from './history/commands';
import { addImportCommand } from './import/command';
import { addMessageCommands } from './messages/commands';
import { addStatusCommands } from './operations/status-commands';
import { addWatchCommand } from './operations/watch-command';
import { addWebhookCommands } from './operations/webhook-commands';
import { addPromotionCommands } from './promotion/commands';
import { addRetrievalCommands } from './retrieval/commands';
import { addServeCommand } from './serve/command';
import { addSetCommands } from './sets/commands';
import { addProfileCommand } from './sets/profile-command';
import { offerDryRun } from './support/dry-run';
import { printFailure, wantJson } from './support/output';
import { addSyncCommand } from './sync/command';
import { addMirrorCommands } from './sync/mirror-commands';
import { addTransferCommands } from './transfer/commands';
import { addVerifyCommand } from './verify/command';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const program = new Command('stowage')
  .description('A repository for Software AG Natural applications')
  .option('--json', 'print JSON instead of a report')
  .on('option:json', wantJson)
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

addServeCommand(program);
addOpenCommand(program);
addImportCommand(program);
addExportCommand(program);
addSyncCommand(program);
addMirrorCommands(program);
addRetrievalCommands(program);
addEditingCommands(program);
addMessageCommands(program);
addDirectCommands(program);
addTransferCommands(program);
addVerifyCommand(program);
addSetCommands(program);
addProfileCommand(program);
addDictionaryCommands(program);
addDocumentCommands(program);
addPreprocessCommand(program);
addHistoryCommands(program);
addPromotionCommands(program);
addAccessCommands(program);
addSystemCommands(program);
addStatusCommands(program);
addWatchCommand(program);
addWebhookCommands(program);
offerDryRun(program);
groupHelp(program);

program.parseAsync().catch((error: Error) => {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : ERROR_EXIT_CODE;
  else printFailure(error);
});
