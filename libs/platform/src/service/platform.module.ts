import { Global, Module, type DynamicModule, type Provider } from '@nestjs/common';
import { Commands, ContentStore, Database, EventLog, Logger } from '@stowage/event-store';
import { Cache } from '../cache/cache';
import { ServiceConfig } from '../config/config';
import { UserExits } from '../exits/user-exits';
import { Health } from '../operations/health';
import { HealthController } from '../operations/health.controller';
import { OperatorController } from '../operations/operator.controller';
import { OwnStatus } from '../operations/own-status';
import { StoppedLibraries } from '../operations/stopped-libraries';
import { OwnLog } from '../own-log/own-log';
import { OwnLogController } from '../own-log/own-log.controller';
import { RangeEngine } from '../ranges/range-engine';
import { Transport } from '../transport/transport';
import { ServiceDefinition } from './definition';
import { Shutdown } from './shutdown';
import type { Storage } from './storage';

/** What is made before Nest starts, because migrations and shutdown need it too. */
export interface Infrastructure extends Storage {
  service: ServiceDefinition;
  config: ServiceConfig;
  logger: Logger;
  shutdown: Shutdown;
  transport: Transport;
  cache: Cache;
}

/** What every feature may inject without importing it, and the routes that every service has. */
@Global()
@Module({})
export class PlatformModule {
  static forRoot(given: Infrastructure): DynamicModule {
    const providers: Provider[] = [
      { provide: ServiceDefinition, useValue: given.service },
      { provide: ServiceConfig, useValue: given.config },
      { provide: Logger, useValue: given.logger },
      { provide: Shutdown, useValue: given.shutdown },
      { provide: Transport, useValue: given.transport },
      { provide: Cache, useValue: given.cache },
      { provide: UserExits, useValue: new UserExits(given.config.exits, given.logger) },
      Health,
      OwnStatus,
    ];
    const controllers: DynamicModule['controllers'] = [HealthController];
    if (given.database) {
      providers.push({ provide: Database, useValue: given.database }, StoppedLibraries);
      controllers.push(OperatorController);
    }
    if (given.log) {
      providers.push(
        { provide: EventLog, useValue: given.log },
        { provide: Commands, useValue: given.commands },
        { provide: ContentStore, useValue: given.contents },
        OwnLog,
        RangeEngine,
      );
      controllers.push(OwnLogController);
    }
    return { module: PlatformModule, providers, controllers, exports: providers };
  }
}
