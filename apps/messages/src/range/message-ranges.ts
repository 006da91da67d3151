import { Injectable } from '@nestjs/common';
import { closingOf, messageName, sumCounters, type MessageResult } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { lockDetail, PAC_LOCKED, RangeEngine, Transport } from '@stowage/platform';
import { decideBatch, type BatchReply, type MessageRule, type Unit } from './decide-batch';
import { firstLocked, orphanWarnings } from './other-services';
import { holdsSystemMessages, SYSTEM_MESSAGE_WARNING } from './system-rules';
import { TEXTS } from './verdict';

/** Runs a rule over messages by number and language. */
@Injectable()
export class MessageRanges {
  constructor(
    private readonly engine: RangeEngine,
    private readonly transport: Transport,
  ) {}

  async run<Item extends Unit>(
    caller: Caller,
    request: object,
    rule: MessageRule<Item>,
  ): Promise<MessageResult> {
    const changed = rule.changes.map(({ library }) => library);
    caller.access.require('read', rule.library, 'message');
    for (const { library, right } of rule.changes) caller.access.require(right, library, 'message');
    const facts = {
      function: rule.function,
      library: rule.library,
      type: 'message',
      target: changed.find((library) => library !== rule.library),
    };
    const { commandId, replies, consistencyToken } = await this.engine.run<Item, BatchReply>(
      caller,
      request,
      {
        log: 'messages',
        inWords: `${rule.function} messages IN ${rule.library}${facts.target ? ` TO ${facts.target}` : ''}`,
        facts,
        select: rule.select,
        refusalOfBatch: async () => {
          const locked = await firstLocked(this.transport, changed);
          return locked ? { status: PAC_LOCKED, detail: lockDetail(locked) } : undefined;
        },
        decide: (db, _, units, refusalOf) => decideBatch(db, units, rule, refusalOf),
        processedIn: ({ outcomes }) =>
          outcomes
            .filter(({ rejected }) => !rejected)
            .map(messageName)
            .map((name) => ({ id: name, facts: { ...facts, name } })),
      },
    );

    const outcomes = replies.flatMap((reply) => reply.outcomes);
    const closing = closingOf(outcomes);
    const warnings = [
      ...(closing.totals.processed > 0 && changed.some(holdsSystemMessages) ? [SYSTEM_MESSAGE_WARNING] : []),
      ...(await orphanWarnings(
        this.transport,
        caller,
        replies.flatMap((reply) => reply.removed),
      )),
    ];
    return {
      commandId,
      outcomes,
      ...closing,
      counters: sumCounters(
        TEXTS,
        replies.map((reply) => reply.counters),
      ),
      warnings,
      consistencyToken,
    };
  }
}
