import { StowageClient } from '@stowage/client';
import {
  NOT_ALLOWED,
  stoppedWarning,
  type ServiceName,
  type TransferFindings,
  type TransferRequest,
  type TransferRow,
} from '@stowage/contracts';
import { ContentStore, type Db } from '@stowage/event-store';
import { ServiceConfig, Transport, UserExits, type Principal } from '@stowage/platform';
import { Batches } from '../jobs/batches';
import type { Plan } from '../jobs/job-kind';
import type { JobRun } from '../jobs/job-run';
import type { Order } from './order';

/** A transfer while it is being read or written: its request, and its report so far. */
export class Work {
  readonly findings: TransferFindings = { rows: [], notes: [] };
  readonly request: TransferRequest;
  readonly caller: Principal & { dryRun?: boolean };
  private taken = 0;
  readonly transport: Transport;
  readonly contents: ContentStore;
  readonly db: Db;

  constructor(
    readonly run: JobRun,
    readonly order: Order,
    readonly exits: UserExits,
    readonly config: ServiceConfig,
  ) {
    this.request = order.request;
    ({ caller: this.caller, transport: this.transport, contents: this.contents, db: this.db } = run);
  }

  client(service: ServiceName): StowageClient {
    return this.run.client(service, (libraries) => {
      const note = stoppedWarning(libraries);
      if (!this.findings.notes.includes(note)) this.findings.notes.push(note);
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

  /** Cuts its entries into batches. `stows` is asked when one is closed. */
  batches(removes: boolean, stows = () => false): Batches {
    const { replace, xref } = this.request;
    return new Batches(this.run, () => ({ rules: { replace, xref }, removes, stows: stows() }));
  }
}

export type Outcome = Omit<Plan, 'findings'>;
