import type pg from 'pg';
import type { Logger } from '../logger';
import { Loop } from '../timing/loop';
import { Notifier } from '../timing/notifier';
import type { Db } from './db';
import { untilAborted, withClient } from './with-client';

export type Topic = 'appended' | 'consumed' | 'released' | 'configured';

/** Wakes waiters in every replica when a transaction commits, through LISTEN and NOTIFY. */
export class Signals {
  private readonly notifiers: Record<Topic, Notifier> = {
    appended: new Notifier(),
    consumed: new Notifier(),
    released: new Notifier(),
    configured: new Notifier(),
  };
  private readonly channel: string;
  private loop?: Loop;

  constructor(
    schema: string,
    private readonly createClient: () => pg.Client,
    private readonly logger: Logger,
  ) {
    this.channel = `stowage_${schema}`;
  }

  start(): Promise<void> {
    return new Promise((listening) => {
      this.loop = new Loop('listener', this.logger, (stopping) => this.listen(listening, stopping));
    });
  }

  async stop(): Promise<void> {
    await this.loop?.stop();
  }

  async send(transaction: Db, topic: Topic): Promise<void> {
    await transaction.query('SELECT pg_notify($1, $2)', [this.channel, topic]);
  }

  /** Checks now and after each signal, until the check holds, the time is up or `signal` aborts. */
  async until(
    topic: Topic,
    check: () => Promise<boolean>,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<boolean> {
    const notifier = this.notifiers[topic];
    const deadline = Date.now() + timeoutMs;
    for (;;) {
      const countBefore = notifier.count;
      if (await check()) return true;
      if (signal?.aborted || Date.now() >= deadline) return false;
      if (notifier.count === countBefore) await notifier.wait(deadline - Date.now(), signal);
    }
  }

  private async listen(onListening: () => void, stopping: AbortSignal): Promise<void> {
    await withClient(this.createClient(), stopping, async (client, ended) => {
      client.on('notification', ({ payload }) => this.notifiers[payload as Topic]?.notify());
      await client.query(`LISTEN ${this.channel}`);
      onListening();
      // Signals sent while there was no connection are lost.
      for (const notifier of Object.values(this.notifiers)) notifier.notify();
      await untilAborted(ended);
    });
  }
}
