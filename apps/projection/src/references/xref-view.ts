import { Injectable } from '@nestjs/common';
import type { ObjectAddress, StowageEvent } from '@stowage/contracts';
import { foldDictionary } from '@stowage/directory';
import {
  Database,
  deleteAll,
  insertAll,
  mapInSlices,
  sql,
  upsertAll,
  type Batch,
  type Db,
  type EventHandler,
} from '@stowage/event-store';
import { splitAnalysis, VIA_METHODS, xrefLetterOf, type Analysis } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { recordVersions } from '../freshness/library-versions';
import { foldHistory } from '../history/history-view';
import { XrefKeyEntity, xrefKeysOf } from './xref-keys';
import {
  CallEntity,
  SubNameEntity,
  XrefDataEntity,
  XrefEntryEntity,
  XrefProgressEntity,
  type Call,
  type SubName,
  type XrefEntry,
} from './xref-tables';

const ENTRY_CHANGES = ['stowage.xref.recorded.v1', 'stowage.xref.removed.v1'];

/** Far above any real name, and below what an index entry can hold. */
const MAX_INDEXED_NAME = 253;
const indexed = (name: string) => name.slice(0, MAX_INDEXED_NAME).replaceAll('\0', '\uFFFD').toWellFormed();

@Injectable()
export class XrefView implements EventHandler<Analysed[]> {
  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
  ) {}

  /** Fetches the analyses that the views lack. */
  async prepare(events: StowageEvent[]): Promise<Analysed[]> {
    const hashes = latestEntries(events).flatMap((change) => ('hash' in change ? change.hash : []));
    if (hashes.length === 0) return [];
    const unknown = await sql`
      SELECT hash FROM unnest(${hashes}::text[]) AS wanted (hash)
      WHERE NOT EXISTS (SELECT FROM xref_data WHERE xref_data.hash = wanted.hash)`.rows<{ hash: string }>(
      this.database.pool,
    );
    const contents = await this.transport.contentsOf(
      'predict',
      unknown.map(({ hash }) => hash),
    );
    return mapInSlices([...contents], ([hash, bytes]) => rowsOf(hash, bytes.toString()));
  }

  async handle(events: StowageEvent[], transaction: Db, _: Batch, analyses: Analysed[]): Promise<void> {
    for (const { type, data } of events) {
      if (type === 'stowage.xref.caught-up.v1') {
        await upsertAll(transaction, XrefProgressEntity, [
          { source: 'objects', position: data.objectsPosition, stopped: data.stopped },
        ]);
      }
    }
    await foldDictionary(transaction, events);
    await foldHistory(transaction, events);
    const changes = latestEntries(events);
    const entries = changes.filter((change) => 'hash' in change);
    await addAnalyses(transaction, analyses);
    await upsertAll(transaction, XrefEntryEntity, entries);
    await deleteAll(
      transaction,
      XrefEntryEntity,
      changes.filter((change) => !('hash' in change)),
    );
    await recordVersions(
      transaction,
      'xref',
      events.filter(({ type }) => ENTRY_CHANGES.includes(type)),
    );
  }
}

function latestEntries(events: StowageEvent[]): (XrefEntry | ObjectAddress)[] {
  const latest = new Map<string, XrefEntry | ObjectAddress>();
  for (const { type, subject, data } of events) {
    if (type === 'stowage.xref.recorded.v1') latest.set(subject, { ...data, type: xrefLetterOf(data.type) });
    if (type === 'stowage.xref.removed.v1') latest.set(subject, data);
  }
  return [...latest.values()];
}

async function addAnalyses(transaction: Db, rows: Analysed[]): Promise<void> {
  await insertAll(
    transaction,
    XrefDataEntity,
    rows.map(({ parts }) => parts),
  );
  await upsertAll(
    transaction,
    SubNameEntity,
    rows.flatMap(({ subNames }) => subNames),
  );
  await insertAll(
    transaction,
    CallEntity,
    rows.flatMap(({ calls }) => calls),
  );
  await insertAll(
    transaction,
    XrefKeyEntity,
    rows.flatMap(({ keys }) => keys),
  );
}

type Analysed = ReturnType<typeof rowsOf>;

function rowsOf(hash: string, json: string) {
  const { analysis, variablesJson } = splitAnalysis(json);
  const { references, fields = [], ...details } = analysis;
  return {
    parts: { hash, refs: references, variables: variablesJson, fields, details, hasKeys: true as const },
    subNames: subNamesOf(hash, analysis),
    calls: callsOf(hash, analysis),
    keys: xrefKeysOf(analysis, json).map((key) => ({ key, hash })),
  };
}

function subNamesOf(hash: string, { externalName, members = [], entries = [] }: Analysis): SubName[] {
  const as = (role: SubName['role'], names: string[]) =>
    names.map((name) => ({ hash, role, name: indexed(name) }));
  return [
    ...as('external', externalName ? [externalName] : []),
    ...as('member', members),
    ...as('entry', entries),
  ];
}

/** Repeating a statement adds only a line number. */
function callsOf(hash: string, { references }: Analysis): Call[] {
  const calls = new Map<string, Call>();
  for (const { kind, via, target: written, possible: guesses = [], line } of references) {
    if (kind !== 'call' || !via) continue;
    for (const target of [written, ...guesses].map(indexed)) {
      const possible = guesses.length > 0 && target !== written;
      const key = `${via} ${possible} ${target}`;
      const call = calls.get(key) ?? {
        hash,
        target,
        via,
        possible,
        targetType: VIA_METHODS[via].targetType ?? '?',
        lines: [],
      };
      if (line > 0 && call.lines.at(-1) !== line) call.lines.push(line);
      calls.set(key, call);
    }
  }
  return [...calls.values()];
}
