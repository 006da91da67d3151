import { Injectable } from '@nestjs/common';
import { isObjectEvent, type StowageEvent } from '@stowage/contracts';
import { foldDirectory } from '@stowage/directory';
import type { Db, EventHandler } from '@stowage/event-store';
import { recordVersions } from '../freshness/library-versions';

@Injectable()
export class DirectoryView implements EventHandler {
  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    await foldDirectory(transaction, events);
    await recordVersions(transaction, 'objects', events.filter(isObjectEvent));
  }
}
