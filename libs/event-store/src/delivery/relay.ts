import { SpanKind } from '@opentelemetry/api';
import type pg from 'pg';
import type { Database } from '../database/database';
import type { Db } from '../database/db';
import { lead } from '../database/leader';
import { sql } from '../database/sql';
import { KafkaBroker } from '../kafka/kafka-broker';
import type { Logger } from '../logger';
import { Loop } from '../timing/loop';
import { inEachTrace } from '../tracing/spans';

const BATCH = 1000;
const IDLE_CHECK_MS = 20_000;
const HEADERS = { 'content-type': 'application/cloudevents+json; charset=UTF-8' };

interface Unpublished {
  position: number;
  key: string;
  value: string;
}

/** The envelope comes before the data, and a quote inside a value is escaped. */
const traceparentIn = (json: string) => /"traceparent":"([\w-]+)"/.exec(json)?.[1];

/** Publishes a log to its topic, at least once. Of all replicas, one does. */
export class Relay {
  private readonly loop: Loop;

  constructor(
    database: Database,
    private readonly broker: KafkaBroker,
    private readonly topic: string,
    logger: Logger,
  ) {
    // All reads go over the connection that holds the lock, so a replica that has lost it reads no more.
    this.loop = lead(database, 'relay', logger, async (client, ended) => {
      logger.info({ topic }, 'Relaying the log to Kafka');
      while (!ended.aborted)
        await database.signals.until('appended', () => this.publishBatch(client), IDLE_CHECK_MS, ended);
    });
  }

  stop(): Promise<void> {
    return this.loop.stop();
  }

  private async publishBatch(client: pg.Client): Promise<boolean> {
    const { rows } = await client.query<Unpublished>(
      `SELECT position, partition_key AS key, body AS value FROM event
       WHERE position > (SELECT position FROM relay_cursor) ORDER BY position LIMIT ${BATCH}`,
    );
    const last = rows.at(-1);
    if (!last) return false;
    const parents = rows.map(({ value }) => traceparentIn(value));
    const attributes = { 'messaging.system': 'kafka', 'messaging.destination.name': this.topic };
    await inEachTrace(parents, `publish ${this.topic}`, { kind: SpanKind.PRODUCER, attributes }, (spans) =>
      this.broker.publish(
        this.topic,
        rows.map(({ key, value }, index) => {
          const traceparent = spans[index];
          return { key, value, headers: { ...HEADERS, ...(traceparent && { traceparent }) } };
        }),
      ),
    );
    await client.query('UPDATE relay_cursor SET position = $1', [last.position]);
    return true;
  }
}

/** How many events Kafka has yet to get. */
export async function relayBacklog(db: Db): Promise<number> {
  const [row] =
    await sql`SELECT log_head.position - relay_cursor.position AS backlog FROM log_head, relay_cursor`.rows<{
      backlog: number;
    }>(db);
  return row!.backlog;
}
