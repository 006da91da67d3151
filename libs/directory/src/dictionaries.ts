import { Injectable } from '@nestjs/common';
import { entryName, type DictionaryObject } from '@stowage/contracts';
import { Dictionary, keyNamed } from '@stowage/dictionary';
import { Database, sql } from '@stowage/event-store';
import { STAGED } from './dictionary';

export interface DictionaryPair {
  main: Dictionary;
  staging: Dictionary;
}

interface Row {
  type: string | null;
  id: string;
  object: DictionaryObject | null;
  position: number;
  eventId: string;
}

/** The dictionary in memory, where its rules and reports can follow links freely. Only committed changes get here. */
@Injectable()
export class Dictionaries {
  private known?: DictionaryPair & { position: number; eventId: string };
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly database: Database) {}

  /** With all that was committed before the call. */
  current(): Promise<DictionaryPair> {
    const read = this.turn.then(() => this.catchUp());
    this.turn = read.catch(() => undefined);
    return read;
  }

  private async catchUp(): Promise<DictionaryPair> {
    const { known } = this;
    if (!known) return this.load();
    const [seen, ...rows] = await sql`
      SELECT type, id, CASE WHEN position > ${known.position} THEN object END AS object, position, event_id AS "eventId"
      FROM dictionary_change LEFT JOIN dictionary USING (type, id)
      WHERE position >= ${known.position} ORDER BY position`.rows<Row>(this.database.sidePool);
    // After a restore, the last change that was seen is no longer there.
    if (seen?.eventId !== known.eventId) return this.load();
    for (const row of rows) apply(known, row);
    const { position, eventId } = rows.at(-1) ?? seen;
    return Object.assign(known, { position, eventId });
  }

  private async load(): Promise<DictionaryPair> {
    const rows = await sql`
      SELECT type, id, object, NULL AS position, NULL AS "eventId" FROM dictionary
      UNION ALL (SELECT NULL, id, NULL, position, event_id FROM dictionary_change ORDER BY position DESC LIMIT 1)`.rows<Row>(
      this.database.sidePool,
    );
    const main = new Dictionary();
    const pair = { main, staging: new Dictionary(undefined, main) };
    for (const row of rows) apply(pair, row);
    const last = rows.find(({ type }) => type === null);
    this.known = last && { ...pair, position: last.position, eventId: last.eventId };
    return pair;
  }
}

function apply({ main, staging }: DictionaryPair, { type, id, object }: Row): void {
  if (type === null) return;
  const dictionary = type.startsWith(STAGED) ? staging : main;
  if (object) dictionary.put(object);
  else dictionary.remove(keyNamed(entryName({ type: type.replace(STAGED, ''), id })));
}
