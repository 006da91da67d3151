import { Access, Problem } from '@stowage/contracts';
import { createHash, randomUUID } from 'node:crypto';
import type { Database } from '../database/database';
import type { Db } from '../database/db';
import { CommitGroups } from './commit-groups';
import type { Committed, Decide, EventLog } from './event-log';
import type { Origin } from './origin';
import { claimSteps, findStep, forgetOldSteps, settleSteps, type StepKey } from './step-records';

export interface Caller extends Omit<Origin, 'commandId'> {
  access: Access;
  /** Given where a command spans services. */
  commandId?: string;
  idempotencyKey?: string;
  terminal?: string;
  dryRun?: boolean;
  /** Which writes its reads must see. */
  consistency?: string;
  /** Tells the caller of stopped libraries. */
  noteStopped?: (libraries: string[]) => void;
}

const OPTIMISTIC_ATTEMPTS = 20;

export class Commands {
  private readonly groups: CommitGroups;

  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
  ) {
    this.groups = new CommitGroups(database, log);
  }

  /** `request` tells a retry from another request with the same key. */
  begin(caller: Caller, request: unknown): Command {
    return new Command(this.database, this.log, this.groups, caller, request);
  }

  forgetOldKeys(): Promise<void> {
    return forgetOldSteps(this.database.pool);
  }
}

/**
 * One command, as a series of steps that each commit alone. With an idempotency key a retry gets
 * the recorded reply of each finished step, and goes on from the first unfinished one.
 */
export class Command {
  id: string;
  private steps = 0;

  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
    private readonly groups: CommitGroups,
    private readonly caller: Caller,
    private readonly request: unknown,
  ) {
    this.id = caller.commandId ?? randomUUID();
  }

  /** Decides and appends in one transaction. */
  step<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    return this.stepAlone(this.nextKey(), decide);
  }

  /** As `step`, for a decision with few events. It shares a transaction with others, or else goes alone. */
  async smallStep<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    const key = this.nextKey();
    if (this.caller.dryRun) return this.stepAlone(key, decide);
    // A refusal may be that of a retry, which is then answered from its record.
    const proposal = await this.log.propose(this.origin, decide).catch(() => undefined);
    return (proposal && (await this.groups.commit(proposal, key))) ?? this.stepAlone(key, decide);
  }

  /**
   * As `step`, for a decision that asks another service, and so is made outside any transaction.
   * If what it has read changes before the append, it is made again.
   */
  async optimisticStep<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    const key = this.nextKey();
    if (this.caller.dryRun) {
      const earlier = await this.recall<Reply>(key);
      if (earlier) return earlier;
      const { decision } = await this.log.propose(this.origin, decide);
      return { reply: decision.reply, position: (await this.log.head()).position };
    }
    for (let attempt = 0; attempt < OPTIMISTIC_ATTEMPTS; attempt++) {
      const proposal = this.log.propose(this.origin, decide);
      // A refusal may be that of a retry, so it counts only once the key has proved to be new.
      await Promise.allSettled([proposal]);
      const committed = await this.once(
        key,
        async (transaction) => (await this.log.commitAll(transaction, [await proposal]))[0],
      );
      if (committed) return committed;
    }
    throw new Problem(
      'conflict',
      'Nothing was done, as others keep changing the libraries concerned: try again',
    );
  }

  /** Decides, and appends nothing. */
  preview<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    return this.database.snapshot((transaction) =>
      this.log.commit(transaction, this.origin, async (db, now) => ({
        ...(await decide(db, now)),
        events: [],
      })),
    );
  }

  private get origin(): Origin {
    return { ...this.caller, commandId: this.id };
  }

  private async stepAlone<Reply>(key: StepKey | undefined, decide: Decide<Reply>): Promise<Committed<Reply>> {
    if (this.caller.dryRun) return (await this.recall<Reply>(key)) ?? this.preview(decide);
    return (await this.once(key, (transaction) => this.log.commit(transaction, this.origin, decide)))!;
  }

  /** Commits in a transaction of its own, unless an earlier attempt with this key has. */
  private once<Reply>(
    key: StepKey | undefined,
    commit: (transaction: Db) => Promise<Committed<Reply> | undefined>,
  ): Promise<Committed<Reply> | undefined> {
    return this.database.transaction(async (transaction) => {
      if (!key) return commit(transaction);
      if ((await claimSteps(transaction, [key])).length > 0) {
        const committed = await commit(transaction);
        await settleSteps(transaction, [{ key, committed }]);
        return committed;
      }
      const earlier = (await findStep<Reply>(transaction, key))!;
      if (earlier.fingerprint !== key.fingerprint)
        throw new Problem('idempotency-key-reused', 'This Idempotency-Key was used for a different request');
      this.id = earlier.commandId;
      return earlier.committed;
    });
  }

  /** A dry run of what has been done answers as its retry would. */
  private async recall<Reply>(key: StepKey | undefined): Promise<Committed<Reply> | undefined> {
    const earlier = key && (await findStep<Reply>(this.database.pool, key));
    return earlier?.fingerprint === key?.fingerprint ? earlier?.committed : undefined;
  }

  private nextKey(): StepKey | undefined {
    const { actor, idempotencyKey, cause } = this.caller;
    if (idempotencyKey === undefined) return undefined;
    const fingerprint = createHash('sha256')
      .update(JSON.stringify([cause, this.request]))
      .digest('hex');
    return { actor, idempotency_key: idempotencyKey, step: this.steps++, fingerprint, command_id: this.id };
  }
}
