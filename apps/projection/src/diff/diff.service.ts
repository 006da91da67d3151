import { Injectable } from '@nestjs/common';
import type { Difference, InputOf, Page } from '@stowage/contracts';
import { readCursor, toPage, Transport } from '@stowage/platform';
import { setImmediate } from 'node:timers/promises';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { compare, hashesToRead } from './compare';
import { keyText, pairsOf, type Pair } from './sides';

const PAIRS_AT_ONCE = 200;

@Injectable()
export class DiffService {
  constructor(
    private readonly views: Views,
    private readonly transport: Transport,
  ) {}

  async diff({ query }: InputOf<'diff'>, { access, consistency }: Reader): Promise<Page<Difference>> {
    const after = keyText(readCursor<Pair['key']>(query.cursor, ['', '', '']));
    const all = await this.views.read(consistency, ['objects', 'history', 'messages'], (db) =>
      pairsOf(db, query, access),
    );
    const pairs = all.filter(({ key }) => keyText(key) > after);

    const found: { key: Pair['key']; difference: Difference }[] = [];
    for (let start = 0; start < pairs.length && found.length <= query.limit; start += PAIRS_AT_ONCE) {
      const some = pairs.slice(start, start + PAIRS_AT_ONCE);
      const contents = await this.transport.contentsOf('objects', some.flatMap(hashesToRead));
      for (const pair of some) {
        const compared = found.length <= query.limit && compare(pair, contents, query.patches);
        if (!compared) continue;
        const { name, type } = (pair.to ?? pair.from)!;
        found.push({ key: pair.key, difference: { library: pair.key[0], name, type, ...compared } });
        // A patch can take a while, and probes must still be answered.
        if (compared.patch) await setImmediate();
      }
    }
    const { items, next } = toPage(found, query.limit, ({ key }) => key);
    return { items: items.map(({ difference }) => difference), next };
  }
}
