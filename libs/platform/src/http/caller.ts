import {
  CONSISTENCY_HEADER,
  DRY_RUN_HEADER,
  Problem,
  routes,
  TERMINAL_HEADER,
  type Operation,
  type RouteDefinition,
} from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import type { Request } from 'express';
import { principalOf } from './authentication';

const COMMAND_ID_HEADER = 'stowage-command-id';
const COMMAND_TEXT_HEADER = 'stowage-command-text';
const MAX_KEY_LENGTH = 255;
const MAX_COMMAND_TEXT = 300;

/** Lets the gateway name a command that it passes on. */
export function commandHeaders({ id, text }: { id?: string; text?: string }): Record<string, string> {
  return {
    ...(id && { [COMMAND_ID_HEADER]: id }),
    ...(text && {
      [COMMAND_TEXT_HEADER]: encodeURIComponent(text.slice(0, MAX_COMMAND_TEXT).toWellFormed()),
    }),
  };
}

export function callerOf(request: Request, operation: Operation): Caller {
  const refuse = (detail: string) => new Problem('invalid-request', detail);
  const idempotencyKey = request.get('idempotency-key');
  if (idempotencyKey !== undefined && (idempotencyKey === '' || idempotencyKey.length > MAX_KEY_LENGTH))
    throw refuse(`Idempotency-Key: expected 1 to ${MAX_KEY_LENGTH} characters`);
  const terminal = request.get(TERMINAL_HEADER)?.toUpperCase();
  if (terminal !== undefined && !/^[\w.@#$-]{1,32}$/.test(terminal))
    throw refuse('Stowage-Terminal: expected 1 to 32 letters, digits or . @ # $ _ -');
  const dryRun = request.get(DRY_RUN_HEADER)?.toLowerCase() ?? 'false';
  if (dryRun !== 'true' && dryRun !== 'false') throw refuse('Stowage-Dry-Run: expected true or false');

  const caller = {
    ...principalOf(request),
    cause: operation,
    idempotencyKey,
    terminal,
    dryRun: dryRun === 'true',
    consistency: request.get(CONSISTENCY_HEADER),
  };
  if ((routes[operation] as RouteDefinition).service === 'gateway') return caller;
  const text = request.get(COMMAND_TEXT_HEADER);
  return {
    ...caller,
    commandId: request.get(COMMAND_ID_HEADER),
    commandText: text && decodeURIComponent(text),
  };
}
