import type { ConsumerStatus, LogName, ServiceStatus } from '@stowage/contracts';
import { describeStop, readCheckpoints, readSkipped, readStops, relayBacklog } from '@stowage/event-store';
import { Runtime } from '../service/runtime';
import type { Storage } from '../service/storage';

const HEAD_LIMIT_MS = 2000;

/** Undefined while the log cannot be reached. */
export async function lastPositionOf(runtime: Runtime, log: LogName): Promise<number | undefined> {
  const head = await runtime
    .logOf(log)
    .head(AbortSignal.timeout(HEAD_LIMIT_MS))
    .catch(() => undefined);
  return head?.position;
}

export async function lagBehind(
  runtime: Runtime,
  log: LogName,
  position: number,
): Promise<number | undefined> {
  const last = await lastPositionOf(runtime, log);
  return last === undefined ? undefined : Math.max(0, last - position);
}

export async function statusOf(runtime: Runtime, { database, log }: Storage): Promise<ServiceStatus> {
  const { service, config } = runtime;
  if (!database) return { name: service.name, consumers: [] };
  const db = database.pool;
  const [checkpoints, stops] = [await readCheckpoints(db), await readStops(db)];
  const consumers = service.consumers.map(async ({ source, name = source }): Promise<ConsumerStatus> => {
    const {
      position = 0,
      fault,
      isDiverged = false,
    } = checkpoints.find(({ consumer }) => consumer === name) ?? {};
    return {
      name,
      source,
      position,
      lag: await lagBehind(runtime, source, position),
      fault: fault ?? undefined,
      isDiverged,
      stops: await Promise.all(
        stops.filter(({ consumer }) => consumer === name).map((stop) => describeStop(db, stop)),
      ),
      skipped: await readSkipped(db, name),
    };
  });
  return {
    name: service.name,
    schema: database.name,
    consumers: await Promise.all(consumers),
    log: log && { position: (await log.head()).position, backlog: config.kafka && (await relayBacklog(db)) },
    ...(await service.status?.(db, runtime)),
  };
}
