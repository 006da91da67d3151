import { Injectable } from '@nestjs/common';
import { transferJob } from '@stowage/contracts';
import { Database, sql, type Db } from '@stowage/event-store';
import { OwnStatus } from '@stowage/platform';

@Injectable()
export class JobCounts {
  constructor(status: OwnStatus, database: Database) {
    status.addPart(async () => ({ jobs: await jobCounts(database.pool) }));
  }
}

async function jobCounts(db: Db): Promise<Record<string, number>> {
  const rows = await sql`
    SELECT status, count(*) FROM (SELECT status FROM job UNION ALL SELECT status FROM work_job) jobs GROUP BY status`.rows<{
    status: string;
    count: number;
  }>(db);
  const counts = new Map(rows.map(({ status, count }) => [status, count]));
  return Object.fromEntries(
    transferJob.shape.status.options.map((status) => [status, counts.get(status) ?? 0]),
  );
}
