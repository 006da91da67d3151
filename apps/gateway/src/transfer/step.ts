import { idleItemsOf, parseOptions, type ResolvedStep, type TransferUtility } from '@stowage/commands';
import {
  counted,
  Problem,
  statisticsOf,
  type DirectCommandReply,
  type TransferReport,
} from '@stowage/contracts';
import type { Context } from '../direct/context';
import { verdictOfJob, type Verdict } from './codes';
import { peerReport, runJob } from './jobs';
import { parameterLine, reportOf } from './report';
import { requestOf } from './request';
import { workFileOf, writesWorkFile } from './work-files';

/** What one command gives, before the user exits have had their say. */
export type Done = Partial<Omit<DirectCommandReply, 'exitCode' | 'error'>> & { verdict: Verdict };

/** Puts the options of OBJHEX03 under those of the command. */
export async function withDefaultOptions<Step extends ResolvedStep>(
  step: Step,
  { exits, caller }: Context,
): Promise<Step> {
  const { options } = await exits.require('handlerOptions', caller, { command: step.text });
  if (!options) return step;
  const parsed = parseOptions(options);
  if (!parsed.ok)
    throw new Problem('conflict', `The options of user exit OBJHEX03 are wrong. ${parsed.error.message}`);
  return { ...step, defaults: parsed.command };
}

export async function runStep(
  own: ResolvedStep,
  utility: TransferUtility,
  outer: Context,
  number: number,
): Promise<Done> {
  const step = { ...own, options: { ...own.defaults, ...own.options } };
  const { session, caller } = outer;
  const { request, context } = await requestOf(step, utility, outer);
  const { name, workFile, isLocal } = workFileOf(step, session);
  const local = await runJob(request, context, number);
  const sent = step.peer && local.job.status === 'completed' && !caller.dryRun && local.stopped !== 'refusal';
  const report = sent ? withRemote(local, await peerReport(step.peer!, context)) : local;
  const asNamed = (text: string) => text.replaceAll(workFile, () => name);
  const [here, there] = [
    verdictOfJob(utility, {
      ...local,
      job: { ...local.job, cause: local.job.cause && asNamed(local.job.cause) },
    }),
    sent && verdictOfJob(utility, report),
  ];
  const isEmpty = report.rows.every(({ rejected }) => rejected) || undefined;
  const isWritten = writesWorkFile(step) && report.job.status === 'completed' && !caller.dryRun;

  return {
    ...(local.job.status !== 'failed' &&
      reportOf(utility, step, report, outer, utility === 'natload' ? [parameterLine(request, name)] : [])),
    verdict: there && here.exitCode === 0 ? there : here,
    commandId: local.job.id,
    consistencyToken: local.job.consistencyToken,
    downloads:
      isWritten && isLocal && !(isEmpty && request.append) ? [{ name, workFile, isEmpty }] : undefined,
    warnings: [
      ...idleItemsOf(own).map((item) => `${item} has no effect on this ${step.verb}.`),
      ...report.notes.map(asNamed),
      ...messageWarning(step, report),
    ],
    session: {
      ...session,
      lastJob: local.job.id,
      ...(isWritten && { writtenFiles: [...new Set([...(session.writtenFiles ?? []), workFile])] }),
      // They name their work file once, in the first command.
      ...((utility === 'natunld' || utility === 'natload') && { workFile: name }),
    },
  };
}

/** The load at the peer, after what could not be sent. */
function withRemote(local: TransferReport, remote: TransferReport): TransferReport {
  const rows = [...local.rows.filter(({ rejected }) => rejected), ...remote.rows];
  return { ...remote, rows, counters: statisticsOf(rows), notes: [...local.notes, ...remote.notes] };
}

/** A name does not filter messages, which surprises those who delete by one. */
function messageWarning({ function: action, selections }: ResolvedStep, { rows }: TransferReport): string[] {
  const isNarrow = selections.every(
    ({ kinds, name = '*', from, to }) => !kinds && name !== '*' && !from && !to,
  );
  const count = rows.filter(({ type, rejected }) => type === 'message' && !rejected).length;
  const what =
    action === 'instruct' ? 'all messages' : action === 'delete' && count > 0 && counted(count, 'message');
  return isNarrow && what
    ? [`The selection takes in ${what} of the library, whatever the name. OBJTYPE N leaves them out.`]
    : [];
}
