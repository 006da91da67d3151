import { ReadPriority, TransactionGuard } from '@stowage/event-store';
import type { ServiceConfig } from '../config/config';
import type { Transport } from '../transport/transport';

/** What the services of one process share. */
export interface ProcessResources {
  transport: Transport;
  readPriority: ReadPriority;
  guard?: TransactionGuard;
}

export function processResources(
  Implementation: new (config: ServiceConfig, guard?: TransactionGuard) => Transport,
  config: ServiceConfig,
): ProcessResources {
  const guard = config.checksTransactions ? new TransactionGuard() : undefined;
  return { transport: new Implementation(config, guard), readPriority: new ReadPriority(), guard };
}
