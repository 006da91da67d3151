import { Injectable } from '@nestjs/common';
import { parseToken, Problem, type AsOf, type Positions } from '@stowage/contracts';
import { Database, type Db } from '@stowage/event-store';
import { lastPositionOf, ServiceConfig, Shutdown, Transport } from '@stowage/platform';
import { DeferredViews } from './deferred-views';
import { lagOf, LOG_OF, progressOf, stoppedIn, type View } from './lag';
import { ANY_LIBRARY, type Consistency } from './reader';

/** Reads from the views, once they hold what the caller must see. */
@Injectable()
export class Views {
  constructor(
    private readonly database: Database,
    private readonly deferred: DeferredViews,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
    private readonly shutdown: Shutdown,
  ) {}

  async read<Result>(
    { token = 'latest', library, noteStopped, onLag }: Consistency,
    views: View[],
    query: (db: Db) => Promise<Result>,
  ): Promise<Result> {
    const needed = await this.positionsFor(token, views);

    let [lag, stopped]: [string | undefined, string[]] = [undefined, []];
    const caughtUp = async () => {
      const progress = await progressOf(this.database.pool);
      [lag, stopped] = [lagOf(progress, views, needed), stoppedIn(progress, views)];
      if (lag) onLag?.();
      return lag === undefined;
    };
    const wait = () =>
      this.database.signals.until('consumed', caughtUp, this.config.readTimeoutMs, this.shutdown.signal);
    if (!(await this.deferred.whileWanted(views, wait))) {
      await this.refuseLostWrites(token, views);
      throw new Problem('views-behind', lag!);
    }
    const own = stopped.find((name) => library === name || library === ANY_LIBRARY);
    if (own && token !== 'any')
      throw new Problem(
        'library-stopped',
        `The latest changes to ${library === own ? own : 'a library'} could not be processed. An operator finds the cause with "stowage status"`,
      );
    noteStopped?.(stopped);
    return this.database.snapshot(query);
  }

  /** A token from before a restore would be waited for in vain. */
  private async refuseLostWrites(token: string, views: View[]): Promise<void> {
    const positions = parseToken(token);
    for (const log of positions ? new Set(views.map((view) => LOG_OF[view])) : []) {
      if (positions![log] > ((await lastPositionOf(this.transport.logOf(log))) ?? Infinity))
        throw new Problem(
          'log-changed',
          `The consistency token is ahead of the ${log} log: it is of another log, or a backup was restored`,
        );
    }
  }

  private async positionsFor(consistency: string, views: View[]): Promise<Positions> {
    if (consistency === 'any') return {};
    if (consistency === 'latest') {
      const logs = [...new Set(views.map((view) => LOG_OF[view]))];
      const heads = await Promise.all(logs.map((log) => this.transport.logOf(log).head()));
      return Object.fromEntries(logs.map((log, index) => [log, heads[index]!.position]));
    }
    const positions = parseToken(consistency);
    if (positions) return positions;
    throw new Problem(
      'invalid-request',
      'Stowage-Consistency: expected a consistency token, "latest" or "any"',
    );
  }
}

/** The views that lists read. The past is in the history. */
export const listViews = (asOf: AsOf | undefined): View[] => [
  'objects',
  'messages',
  ...(asOf === undefined ? [] : (['history'] as const)),
];
