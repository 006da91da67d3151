import type { TransferUtility } from '@stowage/commands';
import { Problem, type DirectCommandReply, type Session } from '@stowage/contracts';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { connect } from '../support/connect';
import { isDryRun } from '../support/dry-run';
import { warn } from '../support/output';
import { clientId, download, localPath, upload, writeReport } from './local-files';
import { watching } from './watch';

const OPERATIONS = {
  sysobjh: 'runSysobjh',
  natunld: 'runNatunld',
  natload: 'runNatload',
  systrans: 'runSystrans',
  inpl: 'runInpl',
} as const;
const RETRY_MS = 30_000;
/** An attempt that lasts this long has reached its job. */
const UNDER_WAY_MS = 20_000;
/** In each of these, the gateway has itself waited two minutes for the transfer service. */
const MAX_GATEWAY_WAITS = 5;

export function failedTransfer(exitCode: number, error: string): DirectCommandReply {
  return { exitCode, report: '', error };
}

/** The code of what goes wrong on this side. */
function codeOf(utility: TransferUtility, error: unknown): number {
  const isRefusal = error instanceof Problem && ['forbidden', 'unauthenticated'].includes(error.code);
  if (utility === 'sysobjh' || utility === 'systrans')
    return isRefusal ? 60 : error instanceof Problem ? 99 : 50;
  return isRefusal && utility !== 'inpl' ? 38 : 40;
}

/** Runs a command at the server, with the local files that it reads and writes. */
export async function sendTransfer(
  utility: TransferUtility,
  command: string,
  given: Session,
  allowsPaths = false,
): Promise<DirectCommandReply> {
  const session = { ...given, client: clientId(), origin: randomUUID() };
  // RESTART reads the file that the same client has sent before.
  const isRestart = /^(SYSOBJH[\s,]+)?RESTART\b/i.test(command);
  const isGiven = (name: string) =>
    allowsPaths || isRestart || command.includes(name) || name === given.workFile;
  let reply: DirectCommandReply | undefined;
  try {
    // Even a dry run needs its file at the server.
    const files = connect({ dryRun: false });
    reply = await watching(files, session.origin, () => call(utility, command, session));
    if (reply.uploads) {
      for (const { name, workFile } of reply.uploads) {
        const path = localPath(name, isGiven(name));
        if (path) await upload(files, path, workFile);
      }
      const readyFiles = reply.uploads.map(({ workFile }) => workFile);
      reply = await watching(files, session.origin, () => call(utility, command, { ...session, readyFiles }));
    }
    for (const { name, workFile, isEmpty } of reply.downloads ?? []) {
      const path = localPath(name, isGiven(name));
      if (path && isEmpty && existsSync(path))
        warn(`Warning: Nothing was unloaded, so ${name} keeps what it held before.`);
      else if (path) await download(files, workFile, path);
      else warn(`${name} is no path on this system. The server keeps it as the work file "${workFile}".`);
    }
    for (const file of isDryRun() ? [] : (reply.reportFiles ?? [])) {
      const path = localPath(file.name, isGiven(file.name));
      if (path) writeReport(path, file);
      else reply.report = `${file.text}${reply.report}`;
    }
    return reply;
  } catch (error) {
    const failed = failedTransfer(codeOf(utility, error), (error as Error).message);
    const report = reply?.report.replace(/ ?Return code \d+\.$/, '') ?? '';
    return { ...reply, ...failed, report, result: undefined, goesOn: undefined };
  }
}

/** With its key, a second attempt waits for the job of the first. */
function call(utility: TransferUtility, command: string, session: Session): Promise<DirectCommandReply> {
  let gatewayWaits = 0;
  const wasUnderWay = ({ message }: Problem, attemptMs: number) =>
    attemptMs >= UNDER_WAY_MS && (!message.includes('goes on once') || ++gatewayWaits <= MAX_GATEWAY_WAITS);
  return connect().call(
    OPERATIONS[utility],
    { body: { command, session } },
    { retryMs: RETRY_MS, wasUnderWay },
  );
}
