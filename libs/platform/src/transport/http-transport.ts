import type { StowageClient } from '@stowage/client';
import type { LogName, ServiceName } from '@stowage/contracts';
import type { LogReader } from '@stowage/event-store';
import { Transport } from './transport';

/** For a service that has a process to itself. */
export class HttpTransport extends Transport {
  protected endpointOf(service: ServiceName): { url: string } {
    const url = this.config.urls[service];
    if (!url) throw new Error(`The address of the ${service} service is not configured`);
    return { url };
  }

  protected readerOf(service: LogName): LogReader {
    const own = this.local.get(service)?.log;
    if (own) return own;
    return {
      head: (signal) => this.impatient(service).call('readLogHead', {}, { signal }),
      read: async (after, limit, waitMs, signal) =>
        (
          await this.impatient(service, waitMs).call(
            'readLog',
            { query: { after, limit, waitMs } },
            { signal },
          )
        ).items,
    };
  }

  protected readContents(service: LogName, hashes: Iterable<string>): Promise<Map<string, Buffer>> {
    return this.impatient(service).contents(hashes, 'readOwnContents');
  }

  /** A replica that is frozen or cut off must not hold up its readers. */
  private impatient(service: LogName, waitMs = 0): StowageClient {
    return this.client(service, {}, { silenceMs: waitMs + this.config.stallLimitMs });
  }
}
