import { Access, Problem } from '@stowage/contracts';
import { createHash, randomUUID } from 'node:crypto';
import type { Database, Db } from '../database/database';
import { CommitGroups } from './commit-groups';
import type { Committed, Decide, EventLog } from './event-log';
import type { Origin } from './origin';

export interface Caller extends Omit<Origin, 'commandId'> {
  access: Access;
  /** Given where a command spans services. */
  commandId?: string;
  idempotencyKey?: string;
  terminal?: string;
  dryRun?: boolean;
  /** Tells the caller of stopped libraries. */
  noteStopped?: (libraries: string[]) => void;
}

interface StepRecord {
  fingerprint: string;
  commandId: string;
  reply: string;
}

const KEYS_ARE_KEPT_FOR = '7 days';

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
    return new Command(this.database, this.log, caller, request, this.groups);
  }

  async forgetOldKeys(): Promise<void> {
    // A command's steps go together: half of them would answer a retry wrongly.
    await this.database.pool.query(
      `DELETE FROM command_step WHERE (actor, idempotency_key) IN (
         SELECT actor, idempotency_key FROM command_step GROUP BY 1, 2 HAVING max(at) < now() - $1::interval)`,
      [KEYS_ARE_KEPT_FOR],
    );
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
    private readonly caller: Caller,
    private readonly request: unknown,
    private readonly groups = new CommitGroups(database, log),
  ) {
    this.id = caller.commandId ?? randomUUID();
  }

  get actor(): string {
    return this.caller.actor;
  }

  async step<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    const { actor, idempotencyKey, dryRun } = this.caller;
    const key = [actor, idempotencyKey, this.steps++];
    // A dry run of what has been done answers as its retry would.
    if (dryRun) return (await this.recall<Reply>(key)) ?? this.preview(decide);
    return this.database.transaction(async (transaction) => {
      const commit = () => this.log.commit(transaction, { ...this.caller, commandId: this.id }, decide);
      if (idempotencyKey === undefined) return commit();

      const earlier = await this.claim(transaction, key);
      if (earlier) {
        this.id = earlier.commandId;
        return JSON.parse(earlier.reply) as Committed<Reply>;
      }
      const committed = await commit();
      await transaction.query(
        'UPDATE command_step SET reply = $4 WHERE (actor, idempotency_key, step) = ($1, $2, $3)',
        [...key, JSON.stringify(committed)],
      );
      return committed;
    });
  }

  /** As `step`, for a decision with few events. It shares a transaction with others, or else goes alone. */
  async smallStep<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    const { actor, idempotencyKey, dryRun } = this.caller;
    if (dryRun) return this.step(decide);
    // A refusal may be that of a retry, which `step` answers from its record.
    const proposal = await this.log
      .propose({ ...this.caller, commandId: this.id }, decide)
      .catch(() => undefined);
    const key =
      idempotencyKey === undefined
        ? undefined
        : {
            actor,
            idempotency_key: idempotencyKey,
            step: this.steps,
            fingerprint: this.fingerprint(),
            command_id: this.id,
          };
    const committed = proposal && (await this.groups.commit(proposal, key));
    if (!committed) return this.step(decide);
    this.steps++;
    return committed;
  }

  /** Decides, and appends nothing. */
  preview<Reply>(decide: Decide<Reply>): Promise<Committed<Reply>> {
    return this.database.snapshot((transaction) =>
      this.log.commit(transaction, { ...this.caller, commandId: this.id }, async (db, now) => ({
        ...(await decide(db, now)),
        events: [],
      })),
    );
  }

  private fingerprint(): string {
    return createHash('sha256')
      .update(JSON.stringify([this.caller.cause, this.request]))
      .digest('hex');
  }

  private async recall<Reply>(key: unknown[]): Promise<Committed<Reply> | undefined> {
    if (this.caller.idempotencyKey === undefined) return undefined;
    const [earlier] = await this.database.pool.query<StepRecord[]>(
      'SELECT reply FROM command_step WHERE (actor, idempotency_key, step, fingerprint) = ($1, $2, $3, $4)',
      [...key, this.fingerprint()],
    );
    return earlier && (JSON.parse(earlier.reply) as Committed<Reply>);
  }

  /** A concurrent retry waits in the insert until the first attempt has committed or failed. */
  private async claim(transaction: Db, key: unknown[]): Promise<StepRecord | undefined> {
    const fingerprint = this.fingerprint();
    const claimed = await transaction.query<unknown[]>(
      `INSERT INTO command_step (actor, idempotency_key, step, fingerprint, command_id)
       VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING step`,
      [...key, fingerprint, this.id],
    );
    if (claimed.length > 0) return undefined;

    const [earlier] = await transaction.query<[StepRecord]>(
      `SELECT fingerprint, command_id AS "commandId", reply FROM command_step
       WHERE (actor, idempotency_key, step) = ($1, $2, $3)`,
      key,
    );
    if (earlier.fingerprint !== fingerprint) {
      throw new Problem('idempotency-key-reused', 'This Idempotency-Key was used for a different request');
    }
    return earlier;
  }
}
