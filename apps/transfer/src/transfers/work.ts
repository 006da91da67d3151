import { StowageClient } from '@stowage/client';
import {
  Access,
  NOT_ALLOWED,
  stoppedWarning,
  type ServiceName,
  type StowageEvent,
  type TransferFindings,
  type TransferJob,
  type TransferRequest,
  type TransferRow,
} from '@stowage/contracts';
import { ContentStore, type Db, type NewEvent } from '@stowage/event-store';
import { onBehalfOf, ServiceConfig, Transport, UserExits, type Principal } from '@stowage/platform';
import { WorkJobEntity, type Order, type Staging } from './state';

const CHECK_INTERVAL_MS = 200;

export class Cancelled extends Error {}

/** A job while it is being read or written: its caller, and its report so far. */
export class Work {
  readonly findings: TransferFindings = { rows: [], notes: [] };
  readonly request: TransferRequest;
  readonly caller: Principal & { dryRun?: boolean };
  private taken = 0;
  private checkedAt = 0;

  constructor(
    readonly requested: StowageEvent<'stowage.job.requested.v1'>,
    readonly order: Order,
    readonly transport: Transport,
    readonly exits: UserExits,
    readonly config: ServiceConfig,
    readonly contents: ContentStore,
    readonly db: Db,
    private readonly onProgress: (progress: TransferJob['progress']) => Promise<void>,
  ) {
    this.request = order.request;
    this.caller = { actor: requested.actor, access: new Access(order.claims), dryRun: order.dryRun };
  }

  client(service: ServiceName): StowageClient {
    return this.transport.client(service, onBehalfOf(this.caller), {
      onStopped: (libraries) => {
        const note = stoppedWarning(libraries);
        if (!this.findings.notes.includes(note)) this.findings.notes.push(note);
      },
    });
  }

  report(row: TransferRow): void {
    this.findings.rows.push(row);
  }

  /** Counts an entry towards the limit. False, and the job stops, if that has been reached. */
  takesAnother(): boolean {
    if (this.taken === this.request.limit) this.findings.stopped = 'limit';
    else this.taken += 1;
    return !this.findings.stopped;
  }

  /** Reports a lack of rights, and stops the job if its request or a user exit says so. */
  async refuse(row: TransferRow): Promise<void> {
    this.report({ ...row, status: NOT_ALLOWED, rejected: true });
    const exit = ({ NATUNLD: 'unloadRefused', NATLOAD: 'loadRefused' } as const)[
      this.request.utility as string
    ];
    const { exits } = this;
    const stops =
      exit && exits.has(exit)
        ? (await exits.ask(exit, this.caller, { library: row.library, name: row.name })).code !== 0
        : this.request.stopsAtRefusal;
    if (stops) this.findings.stopped = 'refusal';
  }

  /** Throws `Cancelled` once the job is. */
  async progress(done: number, total: number): Promise<void> {
    if (Date.now() - this.checkedAt < CHECK_INTERVAL_MS) return;
    this.checkedAt = Date.now();
    if (await this.db.existsBy(WorkJobEntity, { id: this.requested.data.jobId, isCancelling: true }))
      throw new Cancelled();
    await this.onProgress({ done, total });
  }
}

/** What a job leaves to be done or recorded once it has been read or written. */
export interface Outcome {
  stagings?: Staging[];
  events?: NewEvent[];
}
