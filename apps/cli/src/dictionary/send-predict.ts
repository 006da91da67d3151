import { parsePredict } from '@stowage/commands';
import {
  ERROR_NUMBERS,
  failedCommand,
  type DirectCommandReply,
  type Parameters,
  type Session,
} from '@stowage/contracts';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readTextFile } from '../direct/input';
import { connect } from '../support/connect';
import { isDryRun } from '../support/dry-run';

/** Only the server knows the types that a site has defined. */
async function parametersOf(command: string, session: Session): Promise<Parameters> {
  let parsed = parsePredict(command, session.predict);
  if (!parsed.ok) {
    const { items } = await connect().call('getMetamodel', {});
    parsed = parsePredict(
      command,
      session.predict,
      Object.fromEntries(items.map((type) => [type.code, type])),
    );
  }
  return parsed.ok && parsed.command.command === 'function' ? parsed.command.call.parameters : {};
}

/** Runs a command, and reads and writes the files that it names. */
export async function sendPredict(
  command: string,
  session: Session,
  options: { format?: string; encoding?: string },
): Promise<DirectCommandReply> {
  const { 'FROM-PATH': from, 'TO-PATH': to, REPLACE } = await parametersOf(command, session);
  let text: string | undefined;
  try {
    if (to && !existsSync(dirname(to))) throw new Error(`The folder of ${to} does not exist`);
    if (to && existsSync(to) && REPLACE?.toUpperCase() !== 'Y')
      throw new Error(`${to} exists. REPLACE=Y writes over it`);
    if (from) text = (await readTextFile(from, options.encoding, from)).join('\n');
  } catch (error) {
    return failedCommand(ERROR_NUMBERS.processing, (error as Error).message);
  }
  const reply = await connect().call('runPredict', {
    body: { command, session, text, format: options.format === 'csv' ? 'csv' : 'text' },
  });
  const [output] = reply.reportFiles ?? [];
  if (!output) return reply;
  // A command from the workplan was not typed here, so it writes no file.
  if (!to) return { ...reply, report: output.text };
  if (!isDryRun()) writeFileSync(to, output.text);
  return reply;
}
