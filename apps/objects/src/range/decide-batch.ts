import { sumCounters, type Counters, type ObjectOutcome } from '@stowage/contracts';
import { findObjects, matchingForms, objectSubject, selectedForms, type ObjectKey } from '@stowage/directory';
import type { Db, Decision, NewEvent } from '@stowage/event-store';
import type { RefusalOf } from '@stowage/platform';
import { firstLocked, libraryCreation } from '../libraries/library-events';
import { effectsOf, type Effects } from '../storing/effects';
import { ExternalNames, hasExternalName } from '../storing/external-names';
import { FORMS } from '../storing/forms';
import { objectChangesOf } from '../storing/object-events';
import { guard } from './guards';
import type { Run } from './range-rule';
import { tally } from './tally';
import { rejected } from './verdict';

export interface BatchReply {
  outcomes: ObjectOutcome[];
  filtered: number;
  counters: Counters;
  /** Only in a dry run. */
  effects?: Effects;
}

export async function decideBatch(
  db: Db,
  at: string,
  keys: ObjectKey[],
  run: Run,
  refusalOf: RefusalOf,
): Promise<Decision<BatchReply>> {
  const { request, rule, caller } = run;
  const { target } = rule;
  const targets = target
    ? keys.map((key) => ({ ...key, library: target.library, name: target.nameFor(key) }))
    : [];
  const objects = await findObjects(db, [...keys, ...targets]);
  const changing = [rule.right === 'read' ? [] : request.params.library, target?.library ?? []].flat();
  const lockedLibrary = await firstLocked(db, changing);
  const claimsNames = target && [...objects.values()].some(hasExternalName);
  const externalNames = claimsNames ? await ExternalNames.of(db, target.library) : new ExternalNames([]);
  const stamp = { user: caller.actor, terminal: caller.terminal, at };
  const selector = rule.selector ?? request.body.forms ?? 'all';

  const events: NewEvent[] = [];
  const reply: BatchReply = { outcomes: [], filtered: 0, counters: sumCounters(FORMS) };
  for (const [index, key] of keys.entries()) {
    const object = objects.get(objectSubject(key));
    const read = object ? selectedForms(object, selector === 'stowed' ? 'all' : selector) : [];
    if (!object || read.length === 0) continue;
    const isOfType = request.body.types?.includes(object.type) ?? true;
    const forms = isOfType ? matchingForms(object, selector, request.body) : [];
    if (forms.length === 0) {
      reply.filtered += 1;
      tally(reply.counters, read, undefined, objects);
      continue;
    }

    const targetSubject = targets[index] ? objectSubject(targets[index]) : '';
    const existing = objects.get(targetSubject);
    const decided =
      guard(object, forms, run, { existing, lockedLibrary }) ??
      rule.decide(object, forms, {
        stamp,
        existing,
        externalNames,
        targetIsSelected: run.selected.has(targetSubject),
      });
    if (!decided) continue;
    const refusal = decided.outcome.rejected ? undefined : refusalOf(objectSubject(key));
    const verdict = refusal
      ? rejected(object, decided.outcome.forms, refusal.status, refusal.detail)
      : decided;
    for (const change of objectChangesOf(verdict.events))
      if (change.library === target?.library) externalNames.note(change);
    reply.outcomes.push(verdict.outcome);
    tally(reply.counters, read, verdict, objects, existing);
    events.push(...verdict.events);
  }

  await rule.complete?.(db, events);
  if (caller.dryRun) reply.effects = effectsOf(events, objects);
  if (target && events.length > 0)
    events.unshift(...(await libraryCreation(db, target.library, request.params.library, caller.access)));
  return {
    events,
    readSet: [...keys, ...targets].map(objectSubject).concat(changing),
    readPartitions: claimsNames ? [target.library] : [],
    reply,
  };
}
