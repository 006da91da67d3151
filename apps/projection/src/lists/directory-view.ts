import { Injectable } from '@nestjs/common';
import { isObjectEvent, type StowageEvent } from '@stowage/contracts';
import { foldDirectory } from '@stowage/directory';
import type { Db, EventHandler } from '@stowage/event-store';
import { stampLibraries } from '../freshness/library-stamps';

@Injectable()
export class DirectoryView implements EventHandler {
  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    await foldDirectory(transaction, events);
    await stampLibraries(transaction, 'objects', events.filter(isObjectEvent));
  }
}
