import type { EventType } from './catalogue';
import { LOG_NAMES, type LogName } from './envelope';

const FAMILIES: Record<LogName, RegExp> = {
  objects:
    /^(library|object|system-file|access-profile|api-token|promotion|promotion-path|webhook|log)\.|^load\.applied/,
  predict: /^(xref|xref-profile|dictionary|set|log)\./,
  messages: /^(message|message-file|log)\.|^load\.applied/,
  transfer: /^(job|sync|mirror|work-file|local-system|log)\.|^load\.(?!applied)/,
};

/** The logs in which events of a type occur. */
export function logsOf(type: EventType): LogName[] {
  return LOG_NAMES.filter((log) => FAMILIES[log].test(type.slice('stowage.'.length)));
}
