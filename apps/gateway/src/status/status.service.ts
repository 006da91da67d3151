import { Injectable } from '@nestjs/common';
import {
  LOG_NAMES,
  Problem,
  troublesOf,
  type InputOf,
  type ReplyOf,
  type ServiceStatus,
} from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { SYSTEM_LIBRARY } from '@stowage/natural';
import { ServiceDefinition, Transport } from '@stowage/platform';
import { Contexts } from '../direct/context';

const ANSWER_LIMIT_MS = 8000;

@Injectable()
export class StatusService {
  constructor(
    private readonly definition: ServiceDefinition,
    private readonly contexts: Contexts,
    private readonly transport: Transport,
  ) {}

  async status(): Promise<ReplyOf<'getStatus'>> {
    const services = await Promise.all(
      this.definition.calls.map((name) =>
        this.transport
          .client(name)
          .call('readOwnStatus', {}, { signal: AbortSignal.timeout(ANSWER_LIMIT_MS) })
          .catch((error: Error): ServiceStatus => ({
            name,
            error: error instanceof Problem ? error.message : 'It does not answer',
            consumers: [],
          })),
      ),
    );
    return { services, troubles: services.flatMap(troublesOf) };
  }

  resume({ params, body }: InputOf<'resumeLibrary'>, caller: Caller): Promise<ReplyOf<'resumeLibrary'>> {
    const context = this.contexts.of({ ...caller, consistency: 'latest' }, SYSTEM_LIBRARY);
    return context[params.service].call('resumeOwnLibrary', { body });
  }

  async announce(caller: Caller): Promise<ReplyOf<'announceRestore'>> {
    const context = this.contexts.of({ ...caller, consistency: 'latest' }, SYSTEM_LIBRARY);
    const positions = {};
    for (const log of LOG_NAMES)
      Object.assign(
        positions,
        (await context[log].call('announceOwnRestore', {}, context.once(log))).positions,
      );
    return { positions };
  }
}
