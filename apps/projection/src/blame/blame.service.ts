import { Injectable } from '@nestjs/common';
import { formatToken, Problem, type Blame, type InputOf } from '@stowage/contracts';
import { decodeText } from '@stowage/formats';
import { isOtherType, numbersAreContent, sourceLines } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { setImmediate } from 'node:timers/promises';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { describeRevision, lineageOf, sourceOf, type Revision } from './lineage';
import { matchLines } from './match-lines';

const REVISIONS_AT_ONCE = 10;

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
    const lineage = await this.views.read({ ...consistency, token }, ['history'], (db) =>
      lineageOf(db, object, access),
    );
    if (lineage.length === 0)
      throw new Problem('library-stopped', `The history of ${library} lacks the last change to ${name}`);
    const { lines, warnings } = await this.attribute(lineage);
    const named = new Set(lines.map(({ position }) => position));
    const revisions = lineage.filter(({ position }) => named.has(position)).map(describeRevision);
    return { library, name, type, lines, revisions, warnings };
  }

  /** Hands each line back from revision to revision, for as long as the older one has it. */
  private async attribute(lineage: Revision[]): Promise<Pick<Blame, 'lines' | 'warnings'>> {
    let lines: Blame['lines'] = [];
    /** The lines that may be older yet, by their index in the revision in hand. */
    let open = new Map<number, Blame['lines'][number]>();
    let newer: { position: number; texts: string[] } | undefined;
    for await (const { position, texts } of this.textsOf(lineage)) {
      if (!newer) {
        lines = texts.map((text) => ({ text, position }));
        open = new Map(lines.entries());
      } else {
        const kept = matchLines(texts, newer.texts);
        if (!kept) {
          const warning = `Revision @${newer.position} differs too widely from the one before it, so it is named for lines that may be older`;
          return { lines, warnings: [warning] };
        }
        open = new Map(
          [...open].flatMap(([index, line]) => (kept.has(index) ? [[kept.get(index)!, line]] : [])),
        );
        for (const line of open.values()) line.position = position;
      }
      if (open.size === 0) break;
      newer = { position, texts };
      // A comparison can take a while, and probes must still be answered.
      await setImmediate();
    }
    return { lines, warnings: [] };
  }

  /** Without line numbers and blanks at the end, which change where nobody has changed the line. */
  private async *textsOf(lineage: Revision[]) {
    for (let start = 0; start < lineage.length; start += REVISIONS_AT_ONCE) {
      const some = lineage.slice(start, start + REVISIONS_AT_ONCE);
      const hashes = some.map(({ data }) => sourceOf(data)!.hash);
      const contents = await this.transport.contentsOf('objects', hashes);
      for (const { position, data } of some) {
        const { hash, encoding } = sourceOf(data)!;
        const text = decodeText(contents.get(hash)!, encoding!);
        const keepsNumbers = (data.type === 'T' || isOtherType(data.type)) && numbersAreContent(text);
        const lines = keepsNumbers ? text.trimEnd().split(/\r\n?|\n/) : sourceLines(text);
        yield { position, texts: lines.map((line) => line.trimEnd()) };
      }
    }
  }
}
