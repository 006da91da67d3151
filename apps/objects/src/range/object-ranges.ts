import { Injectable } from '@nestjs/common';
import { closingOf, Problem, sumCounters, type CommandResult } from '@stowage/contracts';
import {
  inNamespacesOf,
  keyOf,
  objectNameMatches,
  objectSubject,
  requireInterval,
  type ObjectKey,
} from '@stowage/directory';
import { sql, type Caller, type Db } from '@stowage/event-store';
import { RangeEngine, ServiceConfig, Transport } from '@stowage/platform';
import { warningsAbout } from '../storing/effects';
import { FORMS } from '../storing/forms';
import { decideBatch, type BatchReply } from './decide-batch';
import type { RangeRequest, RangeRule, Run } from './range-rule';

/** Runs a rule over a range of objects in name order. */
@Injectable()
export class ObjectRanges {
  constructor(
    private readonly engine: RangeEngine,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
  ) {}

  async run(caller: Caller, request: RangeRequest, rule: RangeRule): Promise<CommandResult> {
    const { library } = request.params;
    const recat = Boolean(rule.obeysRecat && (this.config.recat || request.body.recat));
    caller.access.require(rule.right, library);
    if (rule.target) caller.access.require(rule.target.right, rule.target.library);
    requireInterval(request.body);
    if (recat && request.body.forms === 'cataloged')
      throw new Problem('invalid-request', 'Invalid request with dynamic recatalog');

    const target = rule.target?.library;
    let run: Run | undefined;
    const { commandId, replies, consistencyToken } = await this.engine.run<ObjectKey, BatchReply>(
      caller,
      request,
      {
        log: 'objects',
        inWords: `${rule.function} ${request.body.name} IN ${library}${target ? ` TO ${target}` : ''}`,
        facts: { function: rule.function, library, name: request.body.name, target },
        select: (db) => select(db, request),
        decide(db, at, keys, refusalOf, selection) {
          run ??= { request, rule, caller, recat, selected: new Set(selection.map(objectSubject)) };
          return decideBatch(db, at, keys, run, refusalOf);
        },
        processedIn: ({ outcomes }) =>
          outcomes
            .filter(({ rejected }) => !rejected)
            .map(({ name, type, forms, newName }) => ({
              id: objectSubject(keyOf({ library, name, type })),
              facts: { function: rule.function, library, name, type, forms, target, newName },
            })),
      },
    );

    const outcomes = replies.flatMap((reply) => reply.outcomes);
    return {
      commandId,
      outcomes,
      ...closingOf(
        outcomes,
        replies.reduce((sum, reply) => sum + reply.filtered, 0),
      ),
      counters: sumCounters(
        FORMS,
        replies.map((reply) => reply.counters),
      ),
      warnings: await warningsAbout(
        this.transport,
        caller,
        replies.flatMap((reply) => reply.effects ?? []),
      ),
      consistencyToken,
    };
  }
}

function select(db: Db, { params, body }: RangeRequest): Promise<ObjectKey[]> {
  return sql`
    SELECT library, name, namespace FROM object
    WHERE library = ${params.library} AND ${objectNameMatches(body.name)} AND ${inNamespacesOf(body.types)}
      AND ${body.only ? sql`name = ANY(${body.only.flatMap((name) => [name, name.toUpperCase()])})` : sql`true`}
    ORDER BY name, namespace`.rows(db);
}
