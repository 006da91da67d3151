import { Controller, Res } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import type { Response } from 'express';
import { CalledBy, Input, Route } from '../http/route';
import { OwnLog } from './own-log';

@Controller()
export class OwnLogController {
  constructor(private readonly log: OwnLog) {}

  @Route('readLogHead')
  head() {
    return this.log.head();
  }

  @Route('readLog')
  async read(@Input() { query }: InputOf<'readLog'>, @Res() response: Response) {
    response.type('json').send(await this.log.read(query));
  }

  @Route('findSyncedSubjects')
  synced(@Input() { body }: InputOf<'findSyncedSubjects'>) {
    return this.log.synced(body);
  }

  @Route('readOwnContents')
  async readContents(@Input() { body }: InputOf<'readOwnContents'>, @Res() response: Response) {
    response.send(await this.log.packedContents(body.hashes));
  }

  @Route('announceOwnRestore')
  announceRestore(@CalledBy() caller: Caller) {
    return this.log.announceRestore(caller);
  }
}
