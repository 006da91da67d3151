import type { Utility } from '@stowage/commands';
import type { DirectCommandReply, Session } from '@stowage/contracts';
import { useQuery } from '@tanstack/react-query';
import { useId } from 'react';
import { api } from '../api/client';
import { useChange } from '../api/queries';
import { Failure, Loaded, Notice, Warnings } from '../parts/states';
import { Undo } from '../parts/undo';
import type { CommandOrder } from './read-command';

const OPERATIONS = {
  sysmain: 'runSysmain',
  syserr: 'runSyserr',
  xref: 'runXref',
  predict: 'runPredict',
  sysobjh: 'runSysobjh',
  natunld: 'runNatunld',
  natload: 'runNatload',
  systrans: 'runSystrans',
  inpl: 'runInpl',
} as const;

/** What earlier commands have set, for each utility. */
const sessions = new Map<Utility, Session>();

async function run(
  { utility, command }: CommandOrder,
  library: string | undefined,
  dryRun: boolean,
): Promise<DirectCommandReply> {
  const reply = await api({ dryRun }).call(OPERATIONS[utility], {
    body: {
      command,
      library,
      session: { ...sessions.get(utility), isConfirmed: utility === 'inpl' && !dryRun },
    },
  });
  // The page gives the library, and each unload starts its file afresh.
  if (reply.session && !dryRun)
    sessions.set(utility, { ...reply.session, library: undefined, writtenFiles: undefined });
  return reply;
}

/** A command that changes something is shown as a dry run, and then waits for a yes. */
export function CommandRun({ order, library }: { order: CommandOrder; library?: string }) {
  const first = useQuery({
    queryKey: ['command', useId()],
    queryFn: () => run(order, library, order.changes),
    gcTime: 0,
    staleTime: 'static',
  });
  const second = useChange(() => run(order, library, false));
  if (second.data) {
    const { commandId, outcomes, messageOutcomes, rows = [], dictionary } = second.data;
    const hasChanged =
      Boolean(dictionary?.changed) ||
      [...(outcomes ?? messageOutcomes ?? [])].some(({ rejected }) => !rejected) ||
      rows.some(({ status }) => ['Loaded', 'Replaced', 'Deleted'].includes(status));
    return (
      <>
        <Report reply={second.data} />
        <Undo commandIds={commandId && hasChanged ? [commandId] : []} />
      </>
    );
  }
  return (
    <Loaded query={first}>
      {(reply) => (
        <>
          <Report reply={reply} />
          <Failure error={second.error} />
          {order.changes && (!reply.error || reply.report.includes('\n')) && (
            <div className="bar">
              <button className="primary" disabled={second.isPending} onClick={() => second.mutate()}>
                Run it
              </button>
              <span className="muted">This was a dry run: nothing has changed yet.</span>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}

function Report({ reply: { report, error, warnings, reportFiles = [] } }: { reply: DirectCommandReply }) {
  const text = [...reportFiles.map((file) => file.text), report].join('');
  return (
    <>
      {error && <Notice kind="error">{error}</Notice>}
      <Warnings warnings={warnings} />
      {text && (
        <pre className="report" role="region" aria-label="Report" tabIndex={0}>
          {text}
        </pre>
      )}
    </>
  );
}
