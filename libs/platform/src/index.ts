export { hashFileSecret } from './access/file-secrets';
export { Cache } from './cache/cache';
export { ConfigError, ServiceConfig } from './config/config';
export { readLocalConfig } from './config/environment';
export { UserExits, type Exit, type Refusal } from './exits/user-exits';
export {
  identifyAgain,
  onBehalfOf,
  principalOf,
  tokenDigest,
  type Principal,
  type SignIn,
} from './http/authentication';
export { commandHeaders } from './http/caller';
export { readCursor, toPage } from './http/paging';
export { dropPriority } from './http/reads-first';
export { Allowed, CalledBy, Input, Route } from './http/route';
export { baselinesOf, keptBecause, sideOf } from './loads/drift';
export { LoadConsumer, type DecideBatch, type Stored } from './loads/load-consumer';
export type { StagedBatch } from './loads/staged-batch';
export { lockDetail, lockedProblem, PAC_LOCKED } from './locks/library-lock';
export { lagBehind, lastPositionOf } from './operations/log-lag';
export { OwnStatus } from './operations/own-status';
export { startTracing } from './operations/tracing';
export { RangeEngine, type RefusalOf } from './ranges/range-engine';
export { ServiceDefinition, type Worker } from './service/definition';
export { processResources } from './service/process-resources';
export { runService, shutdownRequested } from './service/run';
export { Shutdown } from './service/shutdown';
export { startService, type RunningService } from './service/start';
export { InProcessTransport } from './transport/in-process-transport';
export { Transport } from './transport/transport';
export { planUndo } from './undo/plan-undo';
export { signatureHeaders } from './webhooks/signature';
