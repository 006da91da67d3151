import type { Db } from '../database/db';
import { sql } from '../database/sql';
import type { Committed } from './event-log';

/** The row by which a retry finds the first attempt at a step. */
export interface StepKey {
  actor: string;
  idempotency_key: string;
  step: number;
  fingerprint: string;
  command_id: string;
}

export interface StepRecord<Reply> {
  fingerprint: string;
  commandId: string;
  committed: Committed<Reply>;
}

const KEPT_FOR = '7 days';

const asRows = (rows: object[]) => sql`json_populate_recordset(NULL::command_step, ${JSON.stringify(rows)})`;
const idOf = ({ actor, idempotency_key: key, step }: StepKey) => JSON.stringify([actor, key, step]);

/**
 * Gives the keys that were free. A concurrent retry waits here until the first attempt has committed or failed.
 * Keys are locked before the log, and in order.
 */
export async function claimSteps(transaction: Db, keys: StepKey[]): Promise<StepKey[]> {
  if (keys.length === 0) return [];
  const distinct = new Map(keys.map((key) => [idOf(key), key]));
  const rows = await sql`
    INSERT INTO command_step (actor, idempotency_key, step, fingerprint, command_id)
    SELECT actor, idempotency_key, step, fingerprint, command_id FROM ${asRows([...distinct.values()])}
    ORDER BY 1, 2, 3 ON CONFLICT DO NOTHING RETURNING *`.rows<StepKey>(transaction);
  return rows.map((row) => distinct.get(idOf(row))!);
}

/** Records what the claimed steps came to. One that did not commit gives its key back. */
export async function settleSteps(
  transaction: Db,
  steps: { key: StepKey; committed?: Committed<unknown> }[],
): Promise<void> {
  if (steps.length === 0) return;
  const rows = steps.map(({ key, committed }) => ({ ...key, reply: JSON.stringify(committed) }));
  const isSame = sql`(stored.actor, stored.idempotency_key, stored.step) = (given.actor, given.idempotency_key, given.step)`;
  await sql`
    WITH given AS (SELECT * FROM ${asRows(rows)}),
      freed AS (DELETE FROM command_step stored USING given WHERE ${isSame} AND given.reply IS NULL)
    UPDATE command_step stored SET reply = given.reply FROM given WHERE ${isSame} AND given.reply IS NOT NULL`.rows(
    transaction,
  );
}

export async function findStep<Reply>(
  db: Db,
  { actor, idempotency_key: key, step }: StepKey,
): Promise<StepRecord<Reply> | undefined> {
  const [row] = await sql`
    SELECT fingerprint, command_id AS "commandId", reply FROM command_step
    WHERE (actor, idempotency_key, step) = (${actor}, ${key}, ${step})`.rows<{
    fingerprint: string;
    commandId: string;
    reply: string;
  }>(db);
  return row && { ...row, committed: JSON.parse(row.reply) as Committed<Reply> };
}

/** A command's steps go together: half of them would answer a retry wrongly. */
export async function forgetOldSteps(db: Db): Promise<void> {
  await sql`
    DELETE FROM command_step WHERE (actor, idempotency_key) IN (
      SELECT actor, idempotency_key FROM command_step GROUP BY 1, 2 HAVING max(at) < now() - ${KEPT_FOR}::interval)`.rows(
    db,
  );
}
