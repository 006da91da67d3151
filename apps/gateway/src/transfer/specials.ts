import type { TransferCommand, TransferUtility } from '@stowage/commands';
import { counted, DEFAULT_WORK_FILE, Problem, statisticsLines } from '@stowage/contracts';
import type { Context } from '../direct/context';
import { reportOf } from './report';

type Show = Extract<TransferCommand, { command: 'show' }>;

export async function show({ what }: Show, utility: TransferUtility, context: Context): Promise<string[]> {
  const { session, user, library, config, transfer } = context;
  const onOrOff = (isOn: boolean | undefined) => (isOn ? 'ON' : 'OFF');
  if (what === 'STATISTICS') return statisticsLines(session.lastJob ? session.counters : undefined);
  if (what === 'STATUS') {
    return [
      `User: ${user}`,
      `Environment: ${session.environment ?? 'local'}, library ${library}`,
      `Workplan library: ${config.workplanLibrary}`,
      `Work file: ${session.workFile ?? DEFAULT_WORK_FILE}`,
      `Trace: ${onOrOff(session.monitor)}`,
      `ADVANCEDCMD: ${onOrOff(session.showsExpansion)}`,
    ];
  }
  if (what === 'LAST' && session.lastResult)
    return [
      `Command: ${session.lastCommand}`,
      `Return code: ${session.lastResult.exitCode}`,
      `Message: ${session.lastResult.text}`,
    ];
  if (what === 'LAST' || !session.lastJob) return ['No function has run yet.'];
  const report = await transfer.call('getTransferReport', { params: { id: session.lastJob } });
  return [
    reportOf(utility, { verb: 'REPORT', text: `Job ${session.lastJob}`, options: {} }, report, context)
      .report,
  ];
}

/** INPL R. Only the administrators that the settings name remain, so only they may do it. */
export async function recoverSecurity({ objects, caller, session }: Context): Promise<string> {
  if (caller.access.claims.layers.length > 0)
    throw new Problem('forbidden', "INPL R is for the administrators that the installation's settings name");
  const profiles = (await objects.call('listAccessProfiles', {})).items;
  const tokens = (await objects.call('listTokens', {})).items.filter(({ revoked }) => !revoked);
  const what = `${counted(profiles.length, 'access profile')} and ${counted(tokens.length, 'token')}`;
  if (!session.isConfirmed && !caller.dryRun)
    throw new Problem(
      'conflict',
      `INPL R would withdraw ${what}, which undo does not reverse. Confirm it with --yes`,
    );
  for (const { name } of profiles) await objects.call('removeAccessProfile', { params: { name } });
  for (const { id } of tokens) await objects.call('revokeToken', { params: { id } });
  return `Security is back in its initial state: ${what} withdrawn.`;
}
