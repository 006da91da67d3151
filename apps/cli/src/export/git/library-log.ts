import type { StowageClient } from '@stowage/client';
import type { StowageEvent } from '@stowage/contracts';

const EVENTS_PER_PAGE = 5000;
const TYPES = { objects: 'object.*,library.*', messages: 'message*' };

export type Log = keyof typeof TYPES;
export const LOGS = Object.keys(TYPES) as Log[];

/** The events of one library in one log, up to where that log ended when the reading began. */
export class LibraryLog {
  /** The last event that was taken. */
  last?: StowageEvent;
  /** In reverse, so that the next is popped. */
  private page: StowageEvent[] = [];
  private after = 0;

  private constructor(
    private readonly client: StowageClient,
    private readonly log: Log,
    private readonly library: string,
    private readonly end: number,
  ) {}

  static async open(client: StowageClient, log: Log, library: string): Promise<LibraryLog> {
    const { position } = await client.call('listEvents', { query: { log, from: 'now', limit: 1 } });
    return new LibraryLog(client, log, library, position);
  }

  async peek(): Promise<StowageEvent | undefined> {
    const { log, library, end } = this;
    while (this.page.length === 0 && this.after < end) {
      const query = { log, library, type: TYPES[log], after: this.after, limit: EVENTS_PER_PAGE };
      const { items, position } = await this.client.call('listEvents', { query });
      this.page = (items as StowageEvent[])
        .filter((event) => event.position <= end && event.type !== 'stowage.log.restored.v1')
        .reverse();
      this.after = position;
    }
    return this.page.at(-1);
  }

  async *takeWhile(isWanted: (event: StowageEvent) => boolean): AsyncGenerator<StowageEvent> {
    for (let next; (next = await this.peek()) && isWanted(next);) yield (this.last = this.page.pop()!);
  }
}

/** The first event of the command that is next in any of the logs. */
export async function nextCommand(logs: LibraryLog[]): Promise<StowageEvent | undefined> {
  const heads = (await Promise.all(logs.map((log) => log.peek()))).flatMap((event) => event ?? []);
  return heads.sort((one, other) => Date.parse(one.time) - Date.parse(other.time))[0];
}
