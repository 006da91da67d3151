import { mirrorFault, type Mirror, type ServiceStatus } from '@stowage/contracts';
import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** Of the process, which in local mode runs all services. */
const ofProcess = new Registry();
const watched = new Set<() => Promise<ServiceStatus>>();

// The default of 10 ms would be most of what an idle service does.
collectDefaultMetrics({ register: ofProcess, eventLoopMonitoringPrecision: 500 });

const requests = new Histogram({
  name: 'stowage_http_request_duration_seconds',
  help: 'Requests, by the route that answered',
  labelNames: ['service', 'method', 'route', 'status'],
  buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
  registers: [ofProcess],
});

export function requestMetrics(service: string): RequestHandler {
  return (request, response, next) => {
    // Piping a reply takes most of the ten listeners above which Node warns.
    response.setMaxListeners(20);
    const end = requests.startTimer();
    response.on('close', () =>
      end({ service, method: request.method, route: routeOf(request), status: response.statusCode }),
    );
    next();
  };
}

/** The pattern, since the paths themselves are without number. */
export const routeOf = (request: { route?: unknown }) =>
  String((request.route as { path?: string } | undefined)?.path ?? 'other');

export function watchStatus(status: () => Promise<ServiceStatus>, until: AbortSignal): void {
  watched.add(status);
  until.addEventListener('abort', () => watched.delete(status));
}

const GAUGES = {
  database_up: ['Whether the service could read its state'],
  log_position: ['The last position of the log'],
  relay_backlog_events: ['Events that Kafka has yet to get'],
  consumer_lag_events: ['Events that a consumer has yet to read', 'consumer'],
  consumer_failing: ['Whether a consumer is trying again after a fault', 'consumer'],
  consumer_stopped_libraries: ['Libraries that wait for an operator', 'consumer'],
  consumer_held_events: ['The events of those libraries', 'consumer'],
  jobs: ['Imports, syncs and transfer jobs', 'status'],
  webhook_lag_events: ['Events that a webhook has yet to be offered', 'webhook'],
  webhook_failures: ['Failed deliveries in a row', 'webhook'],
  mirror_library_info: ['The mirror that a library comes from', 'mirror', 'source', 'library'],
  mirror_synced_timestamp_seconds: ['When the last sync ended', 'mirror', 'source'],
  mirror_checked_timestamp_seconds: ['When the source was last seen to be as synced', 'mirror', 'source'],
  mirror_kept_differences: ['What the last sync left different from the source', 'mirror', 'source'],
  mirror_failing: ["Whether a watcher's last attempt failed", 'mirror', 'source'],
  mirror_stale: ['Whether a watcher has gone silent', 'mirror', 'source'],
} as const;
type Sample = [gauge: keyof typeof GAUGES, value: number | undefined, ...labels: string[]];

function samplesOf(status: ServiceStatus): Sample[] {
  const { error, schema, log, consumers, jobs = {}, webhooks = [], mirrors = [] } = status;
  return [
    ['database_up', error ? 0 : schema ? 1 : undefined],
    ['log_position', log?.position],
    ['relay_backlog_events', log?.backlog],
    ...consumers.flatMap(({ name, lag, fault, stops }): Sample[] => [
      ['consumer_lag_events', lag, name],
      ['consumer_failing', fault ? 1 : 0, name],
      ['consumer_stopped_libraries', stops.length, name],
      ['consumer_held_events', stops.reduce((sum, { held }) => sum + held, 0), name],
    ]),
    ...Object.entries(jobs).map(([status, count]): Sample => ['jobs', count, status]),
    ...webhooks.flatMap(({ name, lag, failures }): Sample[] => [
      ['webhook_lag_events', lag, name],
      ['webhook_failures', failures, name],
    ]),
    ...mirrors.flatMap(mirrorSamples),
  ];
}

function mirrorSamples(mirror: Mirror): Sample[] {
  const { id, source, libraries, syncedAt, checkedAt, kept } = mirror;
  const seconds = (time?: string) => (time ? Date.parse(time) / 1000 : undefined);
  const fault = mirrorFault(mirror);
  return [
    ...libraries.map((library): Sample => ['mirror_library_info', 1, id, source, library]),
    ['mirror_synced_timestamp_seconds', seconds(syncedAt), id, source],
    ['mirror_checked_timestamp_seconds', seconds(checkedAt), id, source],
    ['mirror_kept_differences', kept, id, source],
    ['mirror_failing', Number(fault === 'failing'), id, source],
    ['mirror_stale', Number(fault === 'stale'), id, source],
  ];
}

/** In Prometheus's text format. */
export async function scrape(): Promise<string> {
  const ofState = new Registry();
  const gauges = new Map(
    Object.entries(GAUGES).map(([name, [help, ...labels]]) => [
      name,
      new Gauge({ name: `stowage_${name}`, help, labelNames: ['service', ...labels], registers: [ofState] }),
    ]),
  );
  for (const status of await Promise.all([...watched].map((read) => read()))) {
    for (const [name, value, ...labels] of samplesOf(status))
      if (value !== undefined)
        gauges
          .get(name)!
          .labels(status.name, ...labels)
          .set(value);
  }
  return Registry.merge([ofProcess, ofState]).metrics();
}
