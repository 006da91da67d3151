import { randomBytes } from 'node:crypto';
import { gatewayService } from '@stowage/gateway';
import { messagesService } from '@stowage/messages';
import { objectsService } from '@stowage/objects';
import { startService, type Neighbours, type RunningService, type ServiceConfig } from '@stowage/platform';
import { predictService } from '@stowage/predict';
import { projectionService } from '@stowage/projection';
import { transferService } from '@stowage/transfer';

const LOOPBACK = '127.0.0.1';

type LocalSettings = Omit<ServiceConfig, 'host' | 'delivery' | 'serviceToken' | 'urls'>;

/** Starts the six services in this process. */
export async function startServices(
  settings: LocalSettings,
): Promise<{ url: string; stop: () => Promise<void> }> {
  const urls: ServiceConfig['urls'] = {};
  const config = {
    ...settings,
    host: LOOPBACK,
    delivery: 'tail',
    serviceToken: randomBytes(32).toString('hex'),
    urls,
  } as const;
  const running: RunningService[] = [];
  const neighbours: Neighbours = new Map();

  async function stop(): Promise<void> {
    // The gateway's requests may still need the consumers, and those need each other's services.
    await running.find(({ url }) => url === urls.gateway)?.stop();
    const behind = running.filter(({ url }) => url !== urls.gateway);
    await Promise.all(behind.map((service) => service.stopWorkers()));
    await Promise.all(behind.map((service) => service.stop()));
  }

  try {
    for (const service of [
      objectsService,
      messagesService,
      transferService,
      predictService,
      projectionService,
      gatewayService,
    ]) {
      const started = await startService(
        service,
        {
          ...config,
          port: service === gatewayService ? settings.port : 0,
        },
        neighbours,
      );
      running.push(started);
      urls[service.name] = started.url;
    }
  } catch (error) {
    await stop();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${settings.port} is in use: set STOWAGE_PORT to another`, { cause: error });
  }
  for (const service of running) service.startWorkers();
  return { url: urls.gateway!, stop };
}
