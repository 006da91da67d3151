import type { Database } from '../database/database';
import type { Db } from '../database/db';
import type { Committed, EventLog, Proposal } from './event-log';
import { claimSteps, settleSteps, type StepKey } from './step-records';

const MAX_MEMBERS = 100;

type Outcome = Committed<unknown> | undefined;

interface Member {
  proposal: Proposal<unknown>;
  key?: StepKey;
  resolve: (outcome: Outcome) => void;
  reject: (error: unknown) => void;
}

/** Commits the small decisions that arrive together in one transaction, so that they wait for the log's lock once. */
export class CommitGroups {
  private readonly waiting: Member[] = [];
  private isCommitting = false;

  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
  ) {}

  /** Undefined if nothing was written, because the decision is outdated, its key is taken or the group failed. */
  commit<Reply>(proposal: Proposal<Reply>, key?: StepKey): Promise<Committed<Reply> | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ proposal, key, resolve: resolve as Member['resolve'], reject });
      if (!this.isCommitting) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isCommitting = true;
    while (this.waiting.length > 0) {
      const members = this.waiting.splice(0, MAX_MEMBERS);
      let written: Map<Member, Outcome> | undefined;
      try {
        await this.database.transaction(
          async (transaction) => (written = await this.write(transaction, members)),
        );
        for (const member of members) member.resolve(written!.get(member));
      } catch (error) {
        // A COMMIT that failed may have taken effect, so those members must not try again alone.
        for (const member of members) {
          if (written) member.reject(error);
          else member.resolve(undefined);
        }
      }
    }
    this.isCommitting = false;
  }

  private async write(transaction: Db, members: Member[]): Promise<Map<Member, Outcome>> {
    const claimed = await claimSteps(
      transaction,
      members.flatMap(({ key }) => key ?? []),
    );
    const admitted = members.filter(({ key }) => !key || claimed.includes(key));
    const outcomes = await this.log.commitAll(
      transaction,
      admitted.map(({ proposal }) => proposal),
    );
    await settleSteps(
      transaction,
      admitted.flatMap(({ key }, index) => (key ? { key, committed: outcomes[index] } : [])),
    );
    return new Map(admitted.map((member, index) => [member, outcomes[index]]));
  }
}
