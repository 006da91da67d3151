import { Injectable, Optional } from '@nestjs/common';
import type { ConsumerStatus, ServiceStatus } from '@stowage/contracts';
import {
  Database,
  describeStop,
  EventLog,
  readCheckpoints,
  readSkipped,
  readStops,
  relayBacklog,
  type Db,
} from '@stowage/event-store';
import { ServiceConfig } from '../config/config';
import { ServiceDefinition } from '../service/definition';
import { Transport } from '../transport/transport';
import { lagBehind } from './log-lag';

/** This service's part of `stowage status` and of the metrics. */
@Injectable()
export class OwnStatus {
  private readonly parts: (() => Promise<Partial<ServiceStatus>>)[] = [];

  constructor(
    private readonly service: ServiceDefinition,
    private readonly config: ServiceConfig,
    private readonly transport: Transport,
    @Optional() private readonly database?: Database,
    @Optional() private readonly log?: EventLog,
  ) {}

  /** Lets a feature report on itself. */
  addPart(read: () => Promise<Partial<ServiceStatus>>): void {
    this.parts.push(read);
  }

  async read(): Promise<ServiceStatus> {
    const { service, database, log } = this;
    if (!database) return { name: service.name, consumers: [] };
    const status: ServiceStatus = {
      name: service.name,
      schema: database.name,
      consumers: await this.consumers(database.pool),
      log: log && {
        position: (await log.head()).position,
        backlog: this.config.kafka && (await relayBacklog(database.pool)),
      },
    };
    for (const read of this.parts) Object.assign(status, await read());
    return status;
  }

  private async consumers(db: Db): Promise<ConsumerStatus[]> {
    const [checkpoints, stops] = [await readCheckpoints(db), await readStops(db)];
    const statuses = this.service.consumers.map(
      async ({ source, name = source }): Promise<ConsumerStatus> => {
        const {
          position = 0,
          fault,
          isDiverged = false,
        } = checkpoints.find(({ consumer }) => consumer === name) ?? {};
        return {
          name,
          source,
          position,
          lag: await lagBehind(this.transport.logOf(source), position),
          fault: fault ?? undefined,
          isDiverged,
          stops: await Promise.all(
            stops.filter(({ consumer }) => consumer === name).map((stop) => describeStop(db, stop)),
          ),
          skipped: await readSkipped(db, name),
        };
      },
    );
    return Promise.all(statuses);
  }
}
