import { Injectable } from '@nestjs/common';
import {
  Access,
  matchesEventFilter,
  mayReadEvent,
  type StoredWebhook,
  type StowageEvent,
} from '@stowage/contracts';
import { ContentStore, Database, lead, Logger, Loop, pause, withinLimit } from '@stowage/event-store';
import { ServiceConfig, signatureHeaders, Transport, type Worker } from '@stowage/platform';
import { SettingEntity, settingsOf } from '../administration/settings';
import { addressProblem } from './allowed-hosts';
import { progressOf, saveProgress } from './progress';

const CHECK_MS = 60_000;
const POLL_MS = 20_000;
const BATCH = 500;
const ANSWER_LIMIT_MS = 15_000;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 5 * 60 * 1000];

/** Delivers each subscription's events in order, at least once. Of all replicas, one does. */
@Injectable()
export class Dispatcher implements Worker {
  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
    private readonly logger: Logger,
  ) {}

  start(): Loop {
    return lead(this.database, 'webhooks', this.logger, async (_, ended) => {
      const lanes = new Map<string, Loop>();
      try {
        while (!ended.aborted)
          await this.database.signals.until('configured', () => this.reconcile(lanes), CHECK_MS, ended);
      } finally {
        await Promise.all([...lanes.values()].map((lane) => lane.stop()));
      }
    });
  }

  /** Saving a subscription, even unchanged, starts its lane anew and so ends a pause. */
  private async reconcile(lanes: Map<string, Loop>): Promise<false> {
    const rows = await this.database.pool.findBy(SettingEntity, { kind: 'webhook' });
    const wanted = new Map(
      rows
        .filter(({ value }) => value)
        .map(({ version, value }) => [String(version), value as StoredWebhook]),
    );
    for (const [key, lane] of lanes) {
      if (wanted.has(key)) continue;
      await lane.stop();
      lanes.delete(key);
    }
    for (const [key, stored] of wanted) {
      if (!lanes.has(key))
        lanes.set(
          key,
          new Loop(`webhook ${stored.name}`, this.logger, (stopping) => this.deliverNext(stored, stopping)),
        );
    }
    return false;
  }

  private async deliverNext(stored: StoredWebhook, stopping: AbortSignal): Promise<void> {
    const db = this.database.pool;
    let { failures, position } = await progressOf(db, stored);
    const events = await this.transport.logOf(stored.log).read(position, BATCH, POLL_MS, stopping);
    if (events.length === 0) return;
    const [access, key] = [await this.withoutProtectedFiles(), await this.contents.get(stored.secret)];
    for (const event of events.filter(
      (each) => matchesEventFilter(each, stored) && mayReadEvent(access, each),
    )) {
      const error = await this.post(stored.url, event, key, stopping);
      if (error && stopping.aborted) return;
      [position, failures] = error ? [event.position - 1, failures + 1] : [event.position, 0];
      await saveProgress(db, stored, {
        position,
        failures,
        error: error && `event ${event.position}: ${error}`,
      });
      if (error) return pause(Math.min(FIRST_PAUSE_MS * 2 ** (failures - 1), LONGEST_PAUSE_MS), stopping);
    }
    await saveProgress(db, stored, { position: events.at(-1)!.position, failures: 0 });
  }

  private async withoutProtectedFiles(): Promise<Access> {
    const closed = (await settingsOf(this.database.pool, 'system-file')).filter(({ secrets }) => secrets);
    return new Access({ layers: [], files: Object.fromEntries(closed.map(({ file }) => [file, 'closed'])) });
  }

  /** Why the event was not taken. */
  private async post(
    url: string,
    event: StowageEvent,
    key: Buffer,
    stopping: AbortSignal,
  ): Promise<string | undefined> {
    const refusal = addressProblem(url, this.config.webhookHosts);
    if (refusal) return refusal;
    const body = JSON.stringify(event);
    const headers = {
      'content-type': 'application/cloudevents+json',
      ...signatureHeaders(event.id, body, key),
    };
    try {
      const response = await withinLimit(ANSWER_LIMIT_MS, stopping, (signal) =>
        fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal }),
      );
      await response.body?.cancel();
      return response.ok ? undefined : `it answered ${response.status}`;
    } catch (error) {
      const { cause, name } = error as Error & { cause?: { code?: string } };
      return name === 'AbortError'
        ? 'it did not answer in time'
        : `it cannot be reached (${cause?.code ?? name})`;
    }
  }
}
