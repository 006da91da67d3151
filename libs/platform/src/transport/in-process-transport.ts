import type { LogName, ServiceName } from '@stowage/contracts';
import type { LogReader } from '@stowage/event-store';
import type { Agent } from 'node:http';
import { MemoryAgent } from './memory-agent';
import { Transport, type LocalService } from './transport';

/** For services that share a process. They read each other's logs and content directly, and pass requests in memory. */
export class InProcessTransport extends Transport {
  private readonly agent = new MemoryAgent((host) => this.serviceOf(host as ServiceName).server);

  protected endpointOf(service: ServiceName): { url: string; agent: Agent } {
    return { url: `http://${service}`, agent: this.agent };
  }

  protected readerOf(service: LogName): LogReader {
    return this.serviceOf(service).log!;
  }

  protected readContents(service: LogName, hashes: Iterable<string>): Promise<Map<string, Buffer>> {
    return this.serviceOf(service).contents!.getAll(hashes);
  }

  private serviceOf(name: ServiceName): LocalService {
    const service = this.local.get(name);
    if (!service) throw new Error(`The ${name} service has not been started`);
    return service;
  }
}
