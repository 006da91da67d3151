import {
  count,
  messageName,
  sumCounters,
  type Counters,
  type Message,
  type MessageOutcome,
  type Right,
} from '@stowage/contracts';
import { findAll, type Db, type Decision, type NewEvent } from '@stowage/event-store';
import { ENGLISH } from '@stowage/natural';
import type { RefusalOf } from '@stowage/platform';
import { MessageEntity, messageSubject, toMessage, type MessageKey } from '../state/messages';
import { systemRefusal } from './system-rules';
import { eventOf, rejected, TEXTS, type Find, type Verdict } from './verdict';

/** One number and language: what a function takes or leaves as a whole. */
export interface Unit {
  key: MessageKey;
  target?: MessageKey;
}

export interface MessageRule<Item extends Unit> {
  function: string;
  library: string;
  /** The libraries that it changes, each with the right that this takes. */
  changes: { library: string; right: Right }[];
  select: (db: Db) => Promise<Item[]>;
  /** Undefined passes over the unit without counting it. */
  decide: (unit: Item, find: Find) => Verdict | undefined;
}

export interface BatchReply {
  outcomes: MessageOutcome[];
  counters: Counters;
  removed: MessageKey[];
}

export async function decideBatch<Item extends Unit>(
  db: Db,
  units: Item[],
  rule: Pick<MessageRule<Item>, 'decide'>,
  refusalOf: RefusalOf = () => undefined,
): Promise<Decision<BatchReply>> {
  const keys = units.flatMap(({ key, target = key }) => [key, target, { ...target, language: ENGLISH }]);
  const known = new Map(
    (await findAll(db, MessageEntity, keys)).map((row): [string, Message | undefined] => [
      messageSubject(row),
      toMessage(row),
    ]),
  );
  const find: Find = (key) => known.get(messageSubject(key));

  const events: NewEvent[] = [];
  const reply: BatchReply = { outcomes: [], counters: sumCounters(TEXTS), removed: [] };
  for (const unit of units) {
    const decided = rule.decide(unit, find);
    if (!decided) continue;
    const refusal =
      decided.writes.map(({ after }) => after && systemRefusal(after, find)).find(Boolean) ??
      (decided.writes.length > 0 ? refusalOf(messageName(unit.key)) : undefined);
    const verdict = refusal ? rejected(unit.key, decided.outcome.texts, refusal) : decided;
    tally(reply.counters, verdict);
    reply.outcomes.push(verdict.outcome);
    for (const write of verdict.writes) {
      known.set(messageSubject((write.after ?? write.before)!), write.after);
      events.push(eventOf(write));
      if (!write.after) reply.removed.push(unit.key);
    }
  }
  return { events, readSet: keys.map(messageSubject), reply };
}

function tally(counters: Counters, { outcome: { texts, rejected, status }, writes }: Verdict): void {
  count(counters, 'read', texts);
  count(counters, 'recordsRead', texts);
  count(counters, rejected ? 'rejected' : 'processed', texts);
  if (status === 'Not Replaced') count(counters, 'notReplaced', texts);
  for (const { before, after } of writes) {
    const overwritten = texts.filter((text) => before?.[text] && after?.[text]);
    count(
      counters,
      'added',
      texts.filter((text) => !before?.[text] && after?.[text]),
    );
    count(
      counters,
      'deleted',
      texts.filter((text) => before?.[text] && !after?.[text]),
    );
    count(counters, 'updated', overwritten);
    count(counters, 'replaced', overwritten);
  }
}
