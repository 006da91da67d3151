import pg from 'pg';
import { DataSource, MigrationExecutor, type EntitySchema } from 'typeorm';
import type { Logger } from '../logger';
import type { Db } from './db';
import { keepingAlive } from './keep-alive';
import type { Migration } from './migration';
import type { ReadPriority } from './read-priority';
import { SessionLocks } from './session-locks';
import { Signals } from './signals';
import type { TransactionGuard } from './transaction-guard';

export interface SchemaDefinition {
  name: string;
  /** Tables that hold the truth. */
  migrations: Migration[];
  /** Tables that follow from events. If one is missing, all are created anew and `refill` runs. */
  derived: { entities: EntitySchema[]; migrations: Migration[]; refill(transaction: Db): Promise<void> };
}

export interface DatabaseOptions {
  /** How long a session that holds locks may be silent. */
  stallLimitMs?: number;
  readPriority?: ReadPriority;
  guard?: TransactionGuard;
}

const POOL_SIZE = 10;
/** A new connection would take longer than the read that needs it. */
const KEPT_CONNECTIONS = 2;
const SIDE_POOL_SIZE = 4;
const CONNECT_TIMEOUT_MS = 30_000;

/** One service's schema. Every connection has it as its search path, so SQL names no schema. */
export class Database {
  readonly signals: Signals;
  readonly locks: SessionLocks;
  readonly stallLimitMs: number;
  private isClosing = false;
  private readonly source: DataSource;
  private readonly sideSource: DataSource;
  private readonly connection: pg.ClientConfig;

  constructor(
    url: string,
    private readonly schema: SchemaDefinition,
    logger: Logger,
    private readonly options: DatabaseOptions = {},
  ) {
    const { stallLimitMs = 30_000 } = options;
    this.stallLimitMs = stallLimitMs;
    this.connection = {
      connectionString: url,
      options: `-c search_path=${schema.name} -c jit=off -c random_page_cost=1.1 -c idle_in_transaction_session_timeout=${stallLimitMs} -c default_transaction_isolation=read\\ committed`,
      application_name: `stowage-${schema.name}`,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      // The system's default of two hours would leave a listener deaf after a failover.
      keepAliveInitialDelayMillis: 10_000,
    };
    const common = {
      type: 'postgres',
      driver: pg,
      schema: schema.name,
      synchronize: false,
      installExtensions: false,
      parseInt8: true,
      extra: this.connection,
      poolErrorHandler: (error: Error) => {
        // A connection that is being closed can still hear the server go down.
        if (!this.isClosing) logger.warn({ err: error }, 'Lost a database connection');
      },
    } as const;
    const migrations = [...schema.migrations, ...schema.derived.migrations];
    this.source = new DataSource({
      ...common,
      entities: schema.derived.entities,
      migrations,
      poolSize: POOL_SIZE,
      extra: { ...this.connection, min: KEPT_CONNECTIONS },
    });
    this.sideSource = new DataSource({ ...common, poolSize: SIDE_POOL_SIZE });
    this.signals = new Signals(schema.name, () => this.createClient(), logger);
    this.locks = new SessionLocks(() => this.createClient(), stallLimitMs);
  }

  get name(): string {
    return this.schema.name;
  }

  get pool(): Db {
    return this.source.manager;
  }

  /** For single statements made while a transaction is open. From the one pool, they could wait for ever. */
  get sidePool(): Db {
    return this.sideSource.manager;
  }

  async open(): Promise<void> {
    for (const source of [this.source, this.sideSource]) {
      await source.initialize();
      if (this.options.readPriority) source.subscribers.push(this.options.readPriority);
    }
    await this.transaction((transaction) => this.migrate(transaction));
    await this.signals.start();
  }

  transaction<Result>(work: (transaction: Db) => Promise<Result>): Promise<Result> {
    return this.source.transaction(this.keptAlive(work));
  }

  /** Several reads that see one moment. */
  snapshot<Result>(work: (transaction: Db) => Promise<Result>): Promise<Result> {
    return this.source.transaction('REPEATABLE READ', this.keptAlive(work));
  }

  /** A connection outside the pool, for LISTEN and session locks. */
  createClient(): pg.Client {
    return new pg.Client(this.connection);
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await Promise.all([this.signals.stop(), this.locks.close()]);
    for (const source of [this.source, this.sideSource]) if (source.isInitialized) await source.destroy();
  }

  private keptAlive<Result>(work: (transaction: Db) => Promise<Result>): typeof work {
    const { guard } = this.options;
    return async (transaction) =>
      keepingAlive((await transaction.queryRunner!.connect()) as pg.PoolClient, this.stallLimitMs, () =>
        guard ? guard.track(() => work(transaction)) : work(transaction),
      );
  }

  private async migrate(transaction: Db): Promise<void> {
    const { name, derived } = this.schema;
    // Replicas that start together take turns; the later ones find nothing to do.
    await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`stowage.migrate.${name}`]);
    await transaction.query(`CREATE SCHEMA IF NOT EXISTS ${name}`);

    const executor = new MigrationExecutor(this.source, transaction.queryRunner);
    const executed = await executor.getExecutedMigrations();
    this.refuseNewerSchema(executed.map((migration) => migration.name));

    const tables = derived.entities.map((entity) => this.source.getMetadata(entity).tableName);
    const missing = await transaction.query<unknown[]>(
      'SELECT FROM unnest($1::text[]) AS name WHERE to_regclass(name) IS NULL',
      [tables],
    );
    if (missing.length > 0 && executed.length > 0) {
      await transaction.query(`DROP TABLE IF EXISTS ${tables.join(', ')}`);
      await transaction.query('DELETE FROM migrations WHERE name = ANY($1)', [namesOf(derived.migrations)]);
    }
    await executor.executePendingMigrations();
    if (missing.length > 0) await derived.refill(transaction);
  }

  private refuseNewerSchema(executed: string[]): void {
    const known = namesOf([...this.schema.migrations, ...this.schema.derived.migrations]);
    const unknown = executed.find((name) => !known.includes(name));
    if (unknown) {
      throw new Error(`Schema ${this.name} was written by a newer Stowage (migration ${unknown}): upgrade`);
    }
  }
}

const namesOf = (migrations: Migration[]) => migrations.map((migration) => migration.migrationName);
