import {
  matchesEventFilter,
  mayReadEvent,
  parseEventCursor,
  Problem,
  type InputOf,
  type StowageEvent,
} from '@stowage/contracts';
import type { LogReader } from '@stowage/event-store';
import { identifyAgain, principalOf } from '@stowage/platform';
import type { Request, Response } from 'express';

type Query = InputOf<'listEvents'>['query'];

/** Reads a log for one request, and keeps what its caller wants and may see. */
export class CallerFeed {
  /** The last event that was looked at. */
  place: { position: number; id?: string } = { position: 0 };
  readonly ended: AbortSignal;

  constructor(
    private readonly log: LogReader,
    stopping: AbortSignal,
    private readonly request: Request,
    response: Response,
    private readonly query: Query,
  ) {
    const controller = new AbortController();
    const end = () => controller.abort();
    stopping.addEventListener('abort', end, { signal: controller.signal });
    response.on('close', end);
    if (stopping.aborted) end();
    this.ended = controller.signal;
  }

  async start(): Promise<void> {
    const { from, after, log } = this.query;
    const cursor = this.request.get('last-event-id');
    if (from && after) throw new Problem('invalid-request', 'query: give "from" or "after", not both');
    const place = cursor
      ? parseEventCursor(cursor)
      : { position: from ? (await this.log.head()).position : after };
    if (!place)
      throw new Problem(
        'invalid-request',
        'Last-Event-ID: expected the id of an earlier message of this feed',
      );
    this.place = place;
    if (place.position === 0) return;
    const [there] = await this.log.read(place.position - 1, 1, 0);
    if (!there || (place.id && place.id !== there.id)) {
      throw new Problem(
        'log-changed',
        `The ${log} log does not have event ${place.position} as you saw it: it is another log, or a backup was restored. Read the state anew, and start from now`,
      );
    }
    this.place = there;
  }

  async next(waitMs: number): Promise<StowageEvent[]> {
    const events = await this.log
      .read(this.place.position, this.query.limit, waitMs, this.ended)
      .catch((error: unknown) => {
        if (this.ended.aborted) return [];
        throw error;
      });
    // A token can be revoked during a wait.
    const { access } = waitMs > 0 ? await identifyAgain(this.request) : principalOf(this.request);
    this.place = events.at(-1) ?? this.place;
    return events.filter((event) => matchesEventFilter(event, this.query) && mayReadEvent(access, event));
  }
}
