import { Injectable } from '@nestjs/common';
import { StowageClient, type CallOptions } from '@stowage/client';
import {
  CONSISTENCY_HEADER,
  DRY_RUN_HEADER,
  Problem,
  TERMINAL_HEADER,
  type Session,
} from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { commandHeaders, onBehalfOf, ServiceConfig, Shutdown, Transport, UserExits } from '@stowage/platform';
import { createHash, randomUUID } from 'node:crypto';
import { Policies } from '../sign-in/policies';

/** What a direct command runs in. The clients act as the caller. */
export interface Context {
  config: ServiceConfig;
  exits: UserExits;
  policies: Policies;
  /** Aborts when the gateway begins to shut down. */
  stopping: AbortSignal;
  caller: Caller;
  user: string;
  library: string;
  session: Session;
  objects: StowageClient;
  messages: StowageClient;
  predict: StowageClient;
  projection: StowageClient;
  transfer: StowageClient;
  /** Makes one of a command's several changes safe to retry. */
  once: (step: string) => CallOptions;
  with: (changes: Partial<Caller>) => Context;
}

@Injectable()
export class Contexts {
  constructor(
    private readonly transport: Transport,
    private readonly exits: UserExits,
    private readonly policies: Policies,
    private readonly config: ServiceConfig,
    private readonly shutdown: Shutdown,
  ) {}

  of(given: Caller, library: string, session: Session = {}): Context {
    const { transport, exits, policies, config } = this;
    // One ID for all the changes of a command, so that one undo reverses them.
    const caller = { ...given, commandId: given.commandId ?? randomUUID() };
    const { actor, terminal, idempotencyKey, dryRun, consistency = 'latest' } = caller;
    const headers = {
      ...onBehalfOf(caller),
      ...commandHeaders({ id: caller.commandId, text: caller.commandText }),
      [CONSISTENCY_HEADER]: consistency,
      ...(terminal && { [TERMINAL_HEADER]: terminal }),
      ...(dryRun && { [DRY_RUN_HEADER]: 'true' }),
    };
    return {
      config,
      exits,
      policies,
      stopping: this.shutdown.signal,
      caller,
      user: actor,
      library: session.library ?? library,
      session,
      objects: transport.client('objects', headers),
      messages: transport.client('messages', headers),
      predict: transport.client('predict', headers),
      projection: transport.client('projection', headers, { onStopped: caller.noteStopped }),
      transfer: transport.client('transfer', headers),
      once: (step) => ({
        idempotencyKey:
          idempotencyKey && createHash('sha256').update(`${step} ${idempotencyKey}`).digest('hex'),
      }),
      with: (changes) => this.of({ ...caller, ...changes }, library, session),
    };
  }
}

/** For valid syntax that Stowage does not carry out. Ignoring it would do something else than was asked. */
export function unsupported(what: string): Problem {
  return new Problem('invalid-request', `${what} is not supported.`);
}

export function reportHeader(utility: string, user: string, title: string): string[] {
  const [date, time] = new Date().toISOString().split(/[T.]/);
  return [
    `${time}        ***** ${utility} *****        ${date}`,
    `${`User ${user}`.padEnd(22)} - ${title} -`,
  ];
}
