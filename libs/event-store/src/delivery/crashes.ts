import type { StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import { sql } from '../database/sql';

const CRASH_LIMIT = 5;

/** An event that uses up the memory ends the process without an error. It must not end every replica in turn. */
export async function countingCrashes(
  db: Db,
  consumer: string,
  { position }: StowageEvent,
  work: () => Promise<void>,
): Promise<void> {
  const [attempt] = await sql`
    INSERT INTO attempt VALUES (${consumer}, ${position}, 1)
    ON CONFLICT (consumer, position) DO UPDATE SET count = attempt.count + 1 RETURNING count`.rows<{
    count: number;
  }>(db);
  if (attempt!.count > CRASH_LIMIT)
    throw new Error(`The service has ended ${CRASH_LIMIT} times while handling it. It may need more memory`);
  try {
    await work();
  } finally {
    await sql`DELETE FROM attempt WHERE consumer = ${consumer} AND position = ${position}`.rows(db);
  }
}
