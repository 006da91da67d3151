import { Injectable } from '@nestjs/common';
import type { InputOf, ReplyOf } from '@stowage/contracts';
import type { Reader } from '../freshness/reader';
import { structureOf } from './scope';
import { ScopedReads } from './scoped-reads';

@Injectable()
export class StructureService {
  constructor(private readonly reads: ScopedReads) {}

  get(input: InputOf<'getStructure'>, reader: Reader): Promise<ReplyOf<'getStructure'>> {
    return this.reads.read(reader, input, async ({ db, library }) => ({
      items: await structureOf(db, library, input.query.structure),
    }));
  }
}
