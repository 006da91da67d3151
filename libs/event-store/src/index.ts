export { binaryArray } from './database/binary-array';
export { deleteAll, findAll, insertAll, upsertAll } from './database/bulk';
export { Database, type DatabaseOptions, type SchemaDefinition } from './database/database';
export type { Db } from './database/db';
export { isDatabaseAway, isPassingFault } from './database/faults';
export { lead } from './database/leader';
export { sqlMigration, type Migration } from './database/migration';
export { ReadPriority } from './database/read-priority';
export { joinSql, sql, type Sql } from './database/sql';
export { TransactionGuard } from './database/transaction-guard';
export { checkpointTable, forgetCheckpoints, readCheckpoints, type Checkpoint } from './delivery/checkpoints';
export { tailFeed, type Feed, type LogReader } from './delivery/feed';
export type { AdmittedBatch, Batch, EventHandler } from './delivery/handler';
export { KafkaFeed } from './delivery/kafka-feed';
export { Relay, relayBacklog } from './delivery/relay';
export {
  describeStop,
  readSkipped,
  readStops,
  releaseStop,
  requireReleasable,
  stopOf,
  stopTables,
} from './delivery/stops';
export { Subscription } from './delivery/subscription';
export { KafkaBroker, type KafkaSettings } from './kafka/kafka-broker';
export { Commands, type Caller, type Command } from './log/commands';
export { ContentStore, hashOf } from './log/content-store';
export { EventLog, replay, type Decide, type Decision, type Fold, type NewEvent } from './log/event-log';
export { causedBy } from './log/origin';
export { changesOf, eventsAsOf, eventsOfSubjects, reachedBy, requireReached, type Change } from './log/past';
export { logTables } from './log/tables';
export { Logger } from './logger';
export { Loop } from './timing/loop';
export { Notifier, pause } from './timing/notifier';
export { mapInSlices } from './timing/slices';
export { withinLimit } from './timing/within-limit';
export { contextAfter, traceparentOf, tracer } from './tracing/spans';
