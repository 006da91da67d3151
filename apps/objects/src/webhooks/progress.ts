import type { StoredWebhook, Webhook, WebhookStatus } from '@stowage/contracts';
import { sql, sqlMigration, type Db } from '@stowage/event-store';
import { lagBehind, Transport } from '@stowage/platform';
import { settingsOf } from '../administration/settings';

interface Progress {
  position: number;
  failures: number;
  error?: string | null;
}

export const webhookProgressTable = sqlMigration(
  'WebhookProgress1797600000070',
  'CREATE TABLE webhook_progress (run text PRIMARY KEY, position bigint NOT NULL, failures integer NOT NULL, error text)',
);

export async function progressOf(db: Db, { run, after }: StoredWebhook): Promise<Progress> {
  const [row] =
    await sql`SELECT position, failures, error FROM webhook_progress WHERE run = ${run}`.rows<Progress>(db);
  return row ?? { position: after, failures: 0 };
}

export async function saveProgress(
  db: Db,
  { run }: StoredWebhook,
  { position, failures, error }: Progress,
): Promise<void> {
  await sql`
    INSERT INTO webhook_progress VALUES (${run}, ${position}, ${failures}, ${error ?? null})
    ON CONFLICT (run) DO UPDATE SET (position, failures, error) = (excluded.position, excluded.failures, excluded.error)
    WHERE webhook_progress.position <= excluded.position`.rows(db);
}

export const describeWebhook = ({ name, url, log, library, object, type }: Webhook): Webhook => ({
  name,
  url,
  log,
  library,
  object,
  type,
});

export async function webhookStatuses(db: Db, transport: Transport): Promise<WebhookStatus[]> {
  const statuses = (await settingsOf(db, 'webhook')).map(async (stored) => {
    const { position, failures, error } = await progressOf(db, stored);
    return {
      ...describeWebhook(stored),
      position,
      lag: await lagBehind(transport.logOf(stored.log), position),
      failures,
      error: error ?? undefined,
    };
  });
  return Promise.all(statuses);
}
