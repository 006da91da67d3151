import { Injectable, Optional } from '@nestjs/common';
import { Problem } from '@stowage/contracts';
import { Database } from '@stowage/event-store';
import { ServiceDefinition } from '../service/definition';
import { Shutdown } from '../service/shutdown';

@Injectable()
export class Health {
  constructor(
    private readonly service: ServiceDefinition,
    private readonly shutdown: Shutdown,
    @Optional() private readonly database?: Database,
  ) {}

  /** Kafka, Redis and other services do not count: a service does useful work without them. */
  async requireReady(): Promise<void> {
    if (this.shutdown.signal.aborted) throw new Problem('unavailable', 'The service is shutting down');
    await this.database?.pool.query('SELECT').catch(() => {
      throw new Problem('unavailable', 'The database is not reachable');
    });
    const reason = this.database && (await this.service.whyNotReady?.(this.database.pool));
    if (reason) throw new Problem('views-behind', reason);
  }
}
