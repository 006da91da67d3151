import { Inject, Injectable } from '@nestjs/common';
import type { ObjectAddress, StowageEvent } from '@stowage/contracts';
import { foldDictionary } from '@stowage/directory';
import {
  deleteAll,
  insertAll,
  rightOfWay,
  sql,
  upsertAll,
  type Db,
  type EventHandler,
} from '@stowage/event-store';
import type { Analysis } from '@stowage/natural';
import { splitAnalysis, VIA_METHODS, xrefLetterOf } from '@stowage/natural';
import { Runtime } from '@stowage/platform';
import { stampLibraries } from '../freshness/library-stamps';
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
export class XrefView implements EventHandler {
  constructor(@Inject(Runtime) private readonly runtime: Runtime) {}

  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    const latest = new Map<string, XrefEntry | ObjectAddress>();
    for (const { type, subject, data } of events) {
      if (type === 'stowage.xref.recorded.v1')
        latest.set(subject, { ...data, type: xrefLetterOf(data.type) });
      if (type === 'stowage.xref.removed.v1') latest.set(subject, data);
      if (type === 'stowage.xref.caught-up.v1') {
        await upsertAll(transaction, XrefProgressEntity, [
          { source: 'objects', position: data.objectsPosition, stopped: data.stopped },
        ]);
      }
    }
    await foldDictionary(transaction, events);
    await foldHistory(transaction, events);
    const changes = [...latest.values()];
    const entries = changes.filter((change) => 'hash' in change);
    await this.addAnalyses(
      transaction,
      entries.map((entry) => entry.hash),
    );
    await upsertAll(transaction, XrefEntryEntity, entries);
    await deleteAll(
      transaction,
      XrefEntryEntity,
      changes.filter((change) => !('hash' in change)),
    );
    await stampLibraries(
      transaction,
      'xref',
      events.filter(({ type }) => ENTRY_CHANGES.includes(type)),
    );
  }

  private async addAnalyses(transaction: Db, hashes: string[]): Promise<void> {
    if (hashes.length === 0) return;
    const unknown = await sql`
      SELECT hash FROM unnest(${hashes}::text[]) AS wanted (hash)
      WHERE NOT EXISTS (SELECT FROM xref_data WHERE xref_data.hash = wanted.hash)`.rows<{ hash: string }>(
      transaction,
    );
    const contents = await this.runtime.contentsOf(
      'predict',
      unknown.map(({ hash }) => hash),
    );
    const rows = await rightOfWay.map([...contents], ([hash, bytes]) => rowsOf(hash, bytes.toString()));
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
}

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
