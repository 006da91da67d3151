import { Injectable } from '@nestjs/common';
import { isObjectEvent, type StowageEvent } from '@stowage/contracts';
import { findObjects, foldDirectory, keyOf } from '@stowage/directory';
import {
  causedBy,
  ContentStore,
  Database,
  EventLog,
  eventsOfSubjects,
  findAll,
  type AdmittedBatch,
  type Batch,
  type Db,
  type EventHandler,
} from '@stowage/event-store';
import { Transport } from '@stowage/platform';
import { Analyser } from '../analysis/analyser';
import { PendingDirectory } from '../analysis/pending-directory';
import { caughtUp, decideXref, touchesXref } from './decide-xref';
import { asOfItsTime, librariesNeededBy } from './dependencies';
import { cutIntoPhases, type ObjectEvent } from './phases';
import { securityReferences } from './security-references';
import { ProgressEntity, XrefEntity, xrefSubject } from './state';

interface Prepared {
  /** To what sources can include. */
  changes: StowageEvent[];
  analyses: Map<ObjectEvent, string>;
  /** The last position that this log has answered. While the directory is being rebuilt, earlier events come again. */
  answered: number;
  isNew: (event: StowageEvent) => boolean;
}

/** Keeps XRef data in step with cataloged forms. */
@Injectable()
export class RecordingConsumer implements EventHandler<Prepared> {
  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
    private readonly analyser: Analyser,
    private readonly transport: Transport,
    private readonly contents: ContentStore,
  ) {}

  dependenciesOf(events: StowageEvent[], db: Db): Promise<string[][]> {
    return librariesNeededBy(events, db);
  }

  /** Analyses what is cataloged, and fetches the XRef data that loaded objects bring along. */
  async prepare(events: StowageEvent[], { isLate }: Batch): Promise<Prepared> {
    const db = this.database.pool;
    const answered = (await db.findOneBy(ProgressEntity, { source: 'objects' }))?.position ?? 0;
    const isNew = (event: StowageEvent) => isLate || event.position > answered;
    const objectEvents = events.filter(isObjectEvent);
    if (objectEvents.some(({ type }) => type === 'stowage.object.imported.v1')) this.analyser.warmUp();

    const phases = cutIntoPhases(
      events,
      await findObjects(
        db,
        objectEvents.map(({ data }) => keyOf(data)),
      ),
    );
    const directory = new PendingDirectory(db);
    const analyses = new Map<ObjectEvent, string>();
    for (const { changes, catalogings } of phases) {
      directory.apply(changes);
      const pending = catalogings.filter(isNew);
      const hashes = await this.analyser.analyseAll(
        directory,
        pending.map(({ data }) => data),
      );
      for (const [index, event] of pending.entries()) analyses.set(event, hashes[index]!);
    }

    const carried = objectEvents
      .filter(isNew)
      .filter(touchesXref)
      .flatMap(({ data }) => data.xref ?? []);
    const fetched = await this.transport.contentsOf('objects', await this.contents.missing(carried));
    await this.contents.putAll([...fetched.values()]);
    return { changes: phases.flatMap(({ changes }) => changes), analyses, answered, isNew };
  }

  async handle(
    events: StowageEvent[],
    transaction: Db,
    { last, isLate, stopped }: AdmittedBatch,
    { changes, analyses, answered, isNew }: Prepared,
  ): Promise<void> {
    await foldDirectory(transaction, changes);
    if (!isNew(last)) return;

    const touching = events
      .filter(isObjectEvent)
      .filter(isNew)
      .filter(touchesXref)
      .map((event) => (isLate ? asOfItsTime(event) : event));
    const addresses = touching.flatMap(({ data }) => [data, data.from ?? data]);
    const revived = touching.flatMap(({ data }) =>
      data.revision === undefined ? [] : xrefSubject(data.from ?? data),
    );
    await this.log.commit(transaction, causedBy(last), async (db) => ({
      events: [
        ...decideXref(
          touching,
          analyses,
          await findAll(db, XrefEntity, addresses),
          await eventsOfSubjects(db, revived),
        ),
        ...(await securityReferences(db, this.contents, events.filter(isNew))),
        caughtUp(Math.max(answered, last.position), stopped),
      ],
      reply: null,
    }));
  }
}
