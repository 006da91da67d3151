import {
  EVENT_STREAM,
  Problem,
  type EventFilter,
  type ProblemCode,
  type StowageEvent,
} from '@stowage/contracts';
import { createParser } from 'eventsource-parser';
import { replyOf } from './exchange-in-browser';
import { pauseAfter } from './retries';
import { routeTable } from './route-table';
import { problemOf, unreachable, urlOf } from './send';

/** Four of the server's heartbeats. */
const SILENCE_LIMIT_MS = 60_000;
const PASSING: ProblemCode[] = ['unavailable', 'rate-limited', 'internal'];

export interface SubscribeOptions extends Partial<EventFilter> {
  /** The cursor of the last event that was handled, or a position; 0 gives the whole log. Default: now. */
  after?: string | number;
  signal?: AbortSignal;
  /** Nothing that happens from then on is missed. */
  onOpen?: (cursor: string) => void;
  onWait?: (problem: Problem) => void;
}

export interface Delivery {
  event: StowageEvent;
  /** Store it with the event's effects, and give it as `after` to go on. */
  cursor: string;
}

export async function* subscribe(
  baseUrl: string,
  headers: Record<string, string>,
  options: SubscribeOptions,
): AsyncGenerator<Delivery> {
  const { log, library, object, type, after, signal } = options;
  const url = urlOf(baseUrl, routeTable.listEvents, { query: { log, library, object, type, from: 'now' } });
  let cursor = after === undefined ? undefined : String(after);
  for (let failures = 0; !signal?.aborted; failures++) {
    let problem = new Problem('unavailable', `${baseUrl} has ended the stream`);
    try {
      let isOpen = false;
      for await (const { id, data } of messagesOf(
        url,
        { ...headers, ...(cursor && { 'last-event-id': cursor }) },
        signal,
      )) {
        if (isOpen) failures = 0;
        else options.onOpen?.(id);
        [cursor, isOpen] = [id, true];
        if (data) yield { event: JSON.parse(data) as StowageEvent, cursor };
      }
    } catch (error) {
      problem =
        error instanceof Problem
          ? error
          : unreachable(baseUrl, (error as { cause?: Error }).cause ?? (error as Error));
      if (!PASSING.includes(problem.code)) throw problem;
    }
    if (signal?.aborted) return;
    options.onWait?.(problem);
    await pauseAfter(problem, failures, signal);
  }
}

async function* messagesOf(
  url: URL,
  headers: Record<string, string>,
  outer?: AbortSignal,
): AsyncGenerator<{ id: string; data: string }> {
  const connection = new AbortController();
  const abort = () => connection.abort();
  /** Only the server's silence counts, not the time that the subscriber takes. */
  const unlessSilent = <Result>(wait: Promise<Result>) => {
    const timer = setTimeout(abort, SILENCE_LIMIT_MS);
    return wait.finally(() => clearTimeout(timer));
  };
  outer?.addEventListener('abort', abort);
  try {
    const response = await unlessSilent(
      fetch(url, { headers: { ...headers, accept: EVENT_STREAM }, signal: connection.signal }),
    );
    if (!response.ok) throw problemOf(url.origin, await replyOf(response));
    const messages: { id: string; data: string }[] = [];
    const parser = createParser({ onEvent: ({ id = '', data }) => messages.push({ id, data }) });
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let piece; !(piece = await unlessSilent(reader.read())).done;) {
      parser.feed(piece.value);
      yield* messages.splice(0);
    }
  } finally {
    outer?.removeEventListener('abort', abort);
    abort();
  }
}
