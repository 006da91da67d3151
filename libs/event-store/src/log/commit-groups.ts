import type { Database, Db } from '../database/database';
import { sql } from '../database/sql';
import type { Committed, EventLog, Proposal } from './event-log';

const MAX_MEMBERS = 100;

/** The row by which a retry finds the first attempt. */
export interface StepKey {
  actor: string;
  idempotency_key: string;
  step: number;
  fingerprint: string;
  command_id: string;
}

interface Member {
  proposal: Proposal<unknown>;
  key?: StepKey;
  resolve: (position: number | undefined) => void;
  reject: (error: unknown) => void;
}

const asSteps = (rows: object[]) => sql`json_populate_recordset(NULL::command_step, ${JSON.stringify(rows)})`;

/** Commits the small decisions that arrive together in one transaction, so that they wait for the log's lock once. */
export class CommitGroups {
  private readonly waiting: Member[] = [];
  private isCommitting = false;

  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
  ) {}

  /** Undefined if nothing was written, because the decision is outdated, its key is taken or the group failed. */
  async commit<Reply>(proposal: Proposal<Reply>, key?: StepKey): Promise<Committed<Reply> | undefined> {
    const position = await new Promise<number | undefined>((resolve, reject) => {
      this.waiting.push({ proposal, key, resolve, reject });
      if (!this.isCommitting) void this.drain();
    });
    return position === undefined ? undefined : { reply: proposal.decision.reply, position };
  }

  private async drain(): Promise<void> {
    this.isCommitting = true;
    while (this.waiting.length > 0) {
      const members = this.waiting.splice(0, MAX_MEMBERS);
      let written: Map<Member, number | undefined> | undefined;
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

  private async write(transaction: Db, members: Member[]): Promise<Map<Member, number | undefined>> {
    const claimed = await claimKeys(
      transaction,
      members.flatMap(({ key }) => key ?? []),
    );
    const admitted = members.filter(({ key }) => !key || claimed.includes(key));
    const positions = await this.log.commitAll(
      transaction,
      admitted.map(({ proposal }) => proposal),
    );
    const steps = admitted.flatMap(({ key, proposal }, index) => {
      const position = positions[index];
      return key
        ? {
            ...key,
            reply:
              position === undefined ? null : JSON.stringify({ reply: proposal.decision.reply, position }),
          }
        : [];
    });
    if (steps.length > 0) await recordReplies(transaction, steps);
    return new Map(admitted.map((member, index) => [member, positions[index]]));
  }
}

/** Keys are locked before the log, and in order, as everywhere. Gives those that were free. */
async function claimKeys(transaction: Db, keys: StepKey[]): Promise<StepKey[]> {
  if (keys.length === 0) return [];
  const idOf = ({ actor, idempotency_key: key, step }: StepKey) => JSON.stringify([actor, key, step]);
  const distinct = new Map(keys.map((key) => [idOf(key), key]));
  const rows = await sql`
    INSERT INTO command_step (actor, idempotency_key, step, fingerprint, command_id)
    SELECT actor, idempotency_key, step, fingerprint, command_id FROM ${asSteps([...distinct.values()])} ORDER BY 1, 2, 3
    ON CONFLICT DO NOTHING RETURNING *`.rows<StepKey>(transaction);
  return rows.map((row) => distinct.get(idOf(row))!);
}

/** A step without a reply gives its key back. */
async function recordReplies(transaction: Db, steps: object[]): Promise<void> {
  const isSame = sql`(stored.actor, stored.idempotency_key, stored.step) = (given.actor, given.idempotency_key, given.step)`;
  await sql`
    WITH given AS (SELECT * FROM ${asSteps(steps)}),
      freed AS (DELETE FROM command_step stored USING given WHERE ${isSame} AND given.reply IS NULL)
    UPDATE command_step stored SET reply = given.reply FROM given WHERE ${isSame} AND given.reply IS NOT NULL`.rows(
    transaction,
  );
}
