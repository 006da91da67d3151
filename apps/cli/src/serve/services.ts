import { gatewayService } from '@stowage/gateway';
import { messagesService } from '@stowage/messages';
import { objectsService } from '@stowage/objects';
import {
  InProcessTransport,
  processResources,
  startService,
  type RunningService,
  type ServiceConfig,
} from '@stowage/platform';
import { predictService } from '@stowage/predict';
import { projectionService } from '@stowage/projection';
import { transferService } from '@stowage/transfer';
import { randomBytes } from 'node:crypto';

const LOOPBACK = '127.0.0.1';
const BEHIND_GATEWAY = [objectsService, messagesService, transferService, predictService, projectionService];

type LocalSettings = Omit<ServiceConfig, 'host' | 'delivery' | 'serviceToken' | 'urls'>;

/** Starts the six services in this process. Only the gateway opens a port. */
export async function startServices(
  settings: LocalSettings,
): Promise<{ url: string; stop: () => Promise<void> }> {
  const config: ServiceConfig = {
    ...settings,
    host: LOOPBACK,
    delivery: 'tail',
    serviceToken: randomBytes(32).toString('hex'),
    urls: {},
  };
  const resources = processResources(InProcessTransport, config);
  const behind: RunningService[] = [];
  let gateway: RunningService | undefined;

  async function stop(): Promise<void> {
    // The gateway's requests may still need the consumers, and those need each other's services.
    await gateway?.stop();
    await Promise.all(behind.map((service) => service.stopWorkers()));
    await Promise.all(behind.map((service) => service.stop()));
  }

  try {
    for (const service of BEHIND_GATEWAY) behind.push(await startService(service, config, resources));
    gateway = await startService(gatewayService, config, resources);
    const url = await gateway.listen();
    for (const service of behind) service.startWorkers();
    return { url, stop };
  } catch (error) {
    await stop();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${settings.port} is in use: set STOWAGE_PORT to another`, { cause: error });
  }
}
