import { Problem } from '@stowage/contracts';
import type { Caller, Logger } from '@stowage/event-store';
import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { signatureHeaders } from '../webhooks/signature';

export const EXITS = {
  beforeObject: '01',
  afterObject: '02',
  request: '03',
  files: '04',
  command: '05',
  start: '06',
  end: '07',
  nothingFound: '08',
  abnormalEnd: '09',
  commandError: '10',
  handlerError: 'OBJHEX01',
  handlerRejections: 'OBJHEX02',
  handlerOptions: 'OBJHEX03',
  unloadError: 'UNLDEX01',
  unloadRefused: 'UNLDEX02',
  loadError: 'LOADEX01',
  loadRefused: 'LOADEX02',
} as const;
export type Exit = keyof typeof EXITS;

export interface ExitSettings {
  /** By the exit's number. */
  urls: Record<string, string>;
  key: Buffer;
  timeoutMs: number;
}

const FAILED = 999;
const AT_ONCE = 8;
const fileNumbers = z
  .object({ dbid: z.int().min(1).max(65_535), fnr: z.int().min(1).max(65_535) })
  .optional();
const answer = z.object({
  code: z.int().min(0).max(999),
  message: z.string().max(200).optional(),
  options: z.string().max(2000).optional(),
  source: fileNumbers,
  target: fileNumbers,
});
type Answer = z.infer<typeof answer> & { hasFailed?: true };
type Asker = Pick<Caller, 'actor' | 'dryRun'>;

export interface Refusal {
  status: string;
  detail?: string;
}

/** Calls the webhooks that the settings name. One that is not set agrees to everything. */
export class UserExits {
  constructor(
    private readonly settings: ExitSettings | undefined,
    private readonly logger: Logger,
  ) {}

  has(exit: Exit): boolean {
    return this.settings?.urls[EXITS[exit]] !== undefined;
  }

  /** Ends the request unless the exit agrees. */
  async require(exit: Exit, asker: Asker, facts: object): Promise<Answer> {
    const reply = await this.ask(exit, asker, facts);
    if (reply.code === 0) return reply;
    const { status, detail } = refusalOf(reply);
    throw new Problem(
      'forbidden',
      `User exit ${EXITS[exit]} refused the request. ${status}${detail ? ` (${detail})` : ''}`,
    );
  }

  /** Asks about each item. Once the exit has failed, the rest are refused without waiting for it again. */
  async askEach(exit: Exit, asker: Asker, items: object[]): Promise<(Refusal | undefined)[]> {
    const refusals: (Refusal | undefined)[] = [];
    const pending = items.entries();
    let failure: Answer | undefined;
    const lane = async () => {
      for (const [index, facts] of pending) {
        const reply = failure ?? (await this.ask(exit, asker, facts));
        if (reply.hasFailed) failure = reply;
        refusals[index] = reply.code === 0 ? undefined : refusalOf(reply);
      }
    };
    if (this.has(exit)) await Promise.all(Array.from({ length: AT_ONCE }, lane));
    return refusals;
  }

  /** Reports what has happened, which no answer can change. */
  async tell(exit: Exit, asker: Asker, ...items: object[]): Promise<void> {
    if (!asker.dryRun) await this.askEach(exit, asker, items);
  }

  async ask(exit: Exit, { actor, dryRun = false }: Asker, facts: object): Promise<Answer> {
    const url = this.settings?.urls[EXITS[exit]];
    if (!this.settings || !url) return { code: 0 };
    const body = JSON.stringify({ exit: EXITS[exit], user: actor, dryRun, ...facts });
    const signal = AbortSignal.timeout(this.settings.timeoutMs);
    try {
      const headers = {
        'content-type': 'application/json',
        ...signatureHeaders(randomUUID(), body, this.settings.key),
      };
      const response = await fetch(url, { method: 'POST', headers, body, redirect: 'error', signal });
      const text = await response.text();
      if (!response.ok) throw new Error(`It answered ${response.status}`);
      return response.status === 204 ? { code: 0 } : answer.parse(JSON.parse(text));
    } catch (error) {
      this.logger.warn({ err: error, exit: EXITS[exit] }, 'A user exit failed');
      return {
        code: FAILED,
        hasFailed: true,
        message: `the exit ${signal.aborted ? 'did not answer in time' : 'failed'}`,
      };
    }
  }
}

const refusalOf = ({ code, message }: Answer): Refusal => ({
  status: `Exit: ${String(code).padStart(3, '0')}`,
  detail: message,
});
