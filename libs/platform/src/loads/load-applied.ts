import { Access, type Claims, type LoadRow, type StowageEvent, type TransferRow } from '@stowage/contracts';
import { causedBy, EventLog, type ContentStore, type Db, type NewEvent } from '@stowage/event-store';
import type { Principal } from '../http/authentication';
import type { Transport } from '../transport/transport';

/** The answer of objects or messages to a staged batch: its rows of the job's report. */
export async function loadApplied(
  contents: ContentStore,
  { subject, data: { jobId, batch, library } }: StowageEvent<'stowage.load.staged.v1'>,
  rows: LoadRow[] | TransferRow[],
): Promise<NewEvent> {
  const data = { jobId, batch, rows: await contents.putJson(rows) };
  return { type: 'stowage.load.applied.v1', subject, partitionKey: library, data };
}

/** The caller of a load, with the rights that it had when it asked. */
export async function loader(
  transport: Transport,
  { actor, data }: StowageEvent<'stowage.load.staged.v1'>,
): Promise<Principal & { dryRun?: boolean }> {
  const access = data.claims
    ? new Access(await transport.jsonOf<Claims>('transfer', data.claims))
    : Access.FULL;
  return { actor, access, dryRun: data.dryRun };
}

/** Answers a batch that an operator has skipped, so that its job goes on and reports it. */
export async function skipBatch(
  log: EventLog,
  contents: ContentStore,
  event: StowageEvent,
  transaction: Db,
  cause: string,
): Promise<void> {
  if (event.type !== 'stowage.load.staged.v1') return;
  const { library, step } = event.data;
  const rows: LoadRow[] | TransferRow[] = step.endsWith('entries')
    ? [
        {
          index: 0,
          status: 'Not Loaded',
          rejected: true,
          library,
          name: '*',
          type: 'library',
          parts: [],
          reason: cause,
        },
      ]
    : [{ kind: 'file', status: 'rejected', path: `a batch for ${library}`, library, cause }];
  await log.commit(transaction, causedBy(event), async () => ({
    events: [await loadApplied(contents, event, rows)],
    reply: null,
  }));
}
