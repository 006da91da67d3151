import { Injectable } from '@nestjs/common';
import { ContentStore, EventLog } from '@stowage/event-store';
import { LoadConsumer } from '@stowage/platform';
import { EntryLoader } from '../entries/entry-loader';
import { ImportLoader } from './import-loader';

@Injectable()
export class ObjectLoadConsumer extends LoadConsumer {
  constructor(log: EventLog, contents: ContentStore, imports: ImportLoader, entries: EntryLoader) {
    super(log, contents, { objects: imports, 'object-entries': entries });
  }
}
