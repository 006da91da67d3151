import type { LogHead, StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import { sqlMigration } from '../database/migration';

export interface Checkpoint extends LogHead {
  consumer: string;
  /** Where the log stood when the consumer first started. Before that, its tables are incomplete. */
  completeAt: number;
  /** Of the event at the position. */
  eventId: string | null;
  /** Why it last failed. */
  fault: string | null;
  isDiverged: boolean;
}

/** The source's log is not the one that a consumer has read. Going on would mix two histories. */
export class Diverged extends Error {
  constructor({ consumer, logId, position }: Checkpoint, how: string) {
    super(
      `Consumer ${consumer} has read log ${logId} to ${position}, but its source ${how}: the databases do not belong together`,
    );
  }
}

export const checkpointTable = sqlMigration(
  'Checkpoints1797600000001',
  `CREATE TABLE checkpoint (
    consumer text PRIMARY KEY,
    log_id uuid NOT NULL,
    position bigint NOT NULL,
    complete_at bigint NOT NULL
  )`,
);

const SELECT = `SELECT consumer, log_id AS "logId", position, complete_at AS "completeAt", event_id AS "eventId",
  fault, is_diverged AS "isDiverged" FROM checkpoint`;

export function readCheckpoints(db: Db): Promise<Checkpoint[]> {
  return db.query(SELECT);
}

export async function readCheckpoint(
  db: Db,
  consumer: string,
  lock: '' | 'FOR UPDATE' = '',
): Promise<Checkpoint | undefined> {
  const [checkpoint] = await db.query<Checkpoint[]>(`${SELECT} WHERE consumer = $1 ${lock}`, [consumer]);
  return checkpoint;
}

export async function createCheckpoint(db: Db, consumer: string, head: LogHead): Promise<void> {
  await db.query('INSERT INTO checkpoint VALUES ($1, $2, 0, $3) ON CONFLICT DO NOTHING', [
    consumer,
    head.logId,
    head.position,
  ]);
}

export async function moveCheckpoint(
  db: Db,
  consumer: string,
  { position, id }: StowageEvent,
): Promise<void> {
  await db.query('UPDATE checkpoint SET position = $2, event_id = $3, fault = NULL WHERE consumer = $1', [
    consumer,
    position,
    id,
  ]);
}

export async function setFault(db: Db, consumer: string, error: Error | null): Promise<void> {
  await db.query(
    'UPDATE checkpoint SET fault = $2::text, is_diverged = $3 OR is_diverged AND $2 IS NOT NULL WHERE consumer = $1',
    [consumer, error && String(error.message).replaceAll('\0', ''), error instanceof Diverged],
  );
}

/** Makes these consumers start again from the first event. */
export async function forgetCheckpoints(db: Db, consumers: readonly string[]): Promise<void> {
  await db.query('DELETE FROM checkpoint WHERE consumer = ANY($1)', [consumers]);
}
