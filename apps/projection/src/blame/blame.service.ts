import { Injectable } from '@nestjs/common';
import { formatToken, Problem, type Access, type Blame, type InputOf } from '@stowage/contracts';
import type { Db } from '@stowage/event-store';
import { decodeText } from '@stowage/formats';
import { comparableLines } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { attribute, type RevisionText } from './attribute';
import { forerunnersOf, lineageOf, sourceOf, type Revision } from './lineage';
import { likenessOf } from './match-lines';

const REVISIONS_AT_ONCE = 10;
/** As git finds renames. */
const LEAST_LIKENESS = 0.5;

type Read = (query: (db: Db) => Promise<Revision[]>) => Promise<Revision[]>;

@Injectable()
export class BlameService {
  constructor(
    private readonly views: Views,
    private readonly transport: Transport,
  ) {}

  async blame({ params, query }: InputOf<'getBlame'>, { access, consistency }: Reader): Promise<Blame> {
    const object = await this.transport
      .client('objects')
      .call('getObject', { params, query: { ...query, asOf: query.asOf?.toString() } });
    const { library, name, type, version } = object;
    access.require('read', library, type);
    const source = sourceOf(object);
    if (!source) throw new Problem('not-found', `${name} in ${library} has no source, only a compiled form`);
    if (!source.encoding)
      throw new Problem('invalid-request', `${name} in ${library} is kept as bytes, and has no lines`);

    const token = formatToken({ objects: version });
    const read: Read = (query) => this.views.read({ ...consistency, token }, ['history'], query);
    const lineage = await read((db) => lineageOf(db, object, version, access));
    if (lineage.length === 0)
      throw new Problem('library-stopped', `The history of ${library} lacks the last change to ${name}`);
    return { library, name, type, ...(await attribute(this.ancestry(lineage, read, access))) };
  }

  /** The lineage, and then that of the object which a sync has renamed or moved and changed at once. */
  private async *ancestry(lineage: Revision[], read: Read, access: Access): AsyncGenerator<RevisionText> {
    let first!: RevisionText;
    for await (first of this.textsOf(lineage)) yield first;

    const lines = comparableLines(first.text);
    let best: { revision: Revision; likeness: number } | undefined;
    for await (const { revision, text } of this.textsOf(
      await read((db) => forerunnersOf(db, first.revision, access)),
    )) {
      const likeness = likenessOf(lines, comparableLines(text));
      if (likeness >= LEAST_LIKENESS && likeness > (best?.likeness ?? 0)) best = { revision, likeness };
    }
    if (!best) return;
    const { data, position } = best.revision;
    yield* this.ancestry(await read((db) => lineageOf(db, data, position, access)), read, access);
  }

  private async *textsOf(revisions: Revision[]): AsyncGenerator<RevisionText> {
    for (let start = 0; start < revisions.length; start += REVISIONS_AT_ONCE) {
      const some = revisions.slice(start, start + REVISIONS_AT_ONCE);
      const hashes = some.map(({ data }) => sourceOf(data)!.hash);
      const contents = await this.transport.contentsOf('objects', hashes);
      for (const revision of some) {
        const { hash, encoding } = sourceOf(revision.data)!;
        yield { revision, text: decodeText(contents.get(hash)!, encoding!) };
      }
    }
  }
}
