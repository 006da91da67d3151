import type { NestMiddleware, Type } from '@nestjs/common';
import type { EventType, LogName, ServiceName } from '@stowage/contracts';
import type { Db, EventHandler, Fold, Loop, Migration } from '@stowage/event-store';
import type { EntitySchema } from 'typeorm';
import type { SignIn } from '../http/authentication';

export interface ConsumerDefinition {
  source: LogName;
  /** Tells a second consumer of one source from the first. */
  name?: string;
  batchSize: number;
  countsOnly?: EventType | EventType[];
  handler: Type<EventHandler>;
  /** It fills derived tables, so it starts again from the first event when they are rebuilt. */
  rebuilds?: boolean;
}

/** Work that goes on beside requests and consumers. */
export interface Worker {
  start(): Loop;
}

/** What has to be known of a service before Nest starts it. Every class that it names is a provider of its module. */
export abstract class ServiceDefinition {
  abstract name: ServiceName;
  abstract module: Type;
  /** The services whose addresses it needs. */
  abstract calls: ServiceName[];

  abstract storage?: {
    /** The derived tables and their migrations. */
    entities: EntitySchema[];
    migrations: Migration[];
    /** Of tables that a rebuild leaves alone. */
    keptMigrations?: Migration[];
    /** A service with a fold owns an event log. */
    fold?: Fold;
  };
  abstract usesCache?: boolean | 'for-rate-limits';
  abstract consumers: ConsumerDefinition[];
  abstract workers?: Type<Worker>[];
  abstract whyNotReady?: (db: Db) => Promise<string | undefined>;
  /** Without it, only other services are let in. */
  abstract signIn?: Type<SignIn>;
  /** Runs before authentication: whatever it answers is open to anyone. */
  abstract openMiddleware?: Type<NestMiddleware>[];
  /** Runs after authentication and before bodies are parsed. */
  abstract middleware?: Type<NestMiddleware>[];
}
