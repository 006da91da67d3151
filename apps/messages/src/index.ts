import type { ServiceDefinition } from '@stowage/platform';
import { MessageLoadConsumer } from './load/load.consumer';
import { MessagesModule } from './messages.module';
import { foldMessages, MessageEntity, MessageFileEntity, messageTables } from './state/messages';

export const messagesService: ServiceDefinition = {
  name: 'messages',
  module: MessagesModule,
  calls: ['transfer', 'objects', 'projection'],
  storage: { entities: [MessageEntity, MessageFileEntity], migrations: [messageTables], fold: foldMessages },
  consumers: [{ source: 'transfer', batchSize: 20, handler: MessageLoadConsumer }],
};
