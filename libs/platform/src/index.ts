export { hashFileSecret } from './access/file-secrets';
export { Cache } from './cache/cache';
export { ConfigError, type ServiceConfig } from './config/config';
export { readLocalConfig } from './config/environment';
export { NOT_ASKED, PAC_LOCKED, lockDetail, lockedProblem, storageRefusal } from './exits/refusals';
export type { Exit, Refusal, UserExits } from './exits/user-exits';
export {
  identifyAgain,
  onBehalfOf,
  principalOf,
  tokenDigest,
  type Identify,
  type Principal,
} from './http/authentication';
export { commandHeaders } from './http/caller';
export { readCursor, toPage } from './http/paging';
export { stepBack } from './http/reads-first';
export { Allowed, CalledBy, Input, Route } from './http/route';
export { loadApplied, loader, skipBatch } from './loads/load-applied';
export { lagBehind, lastPositionOf } from './operations/service-status';
export { startTracing, traceHeaders } from './operations/tracing';
export type { ServiceDefinition, Worker } from './service/definition';
export { runService, shutdownRequested } from './service/run';
export { Runtime, type Neighbours } from './service/runtime';
export { startService, type RunningService } from './service/start';
export { planUndo } from './undo/plan-undo';
export { signatureHeaders } from './webhooks/signature';
