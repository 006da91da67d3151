import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { DirectoryView } from './directory-view';
import { LibrariesController } from './libraries.controller';
import { LibrariesService } from './libraries.service';
import { MessageView } from './message-view';
import { ObjectsController } from './objects.controller';
import { ObjectsService } from './objects.service';

@Module({
  imports: [FreshnessModule],
  controllers: [LibrariesController, ObjectsController],
  providers: [DirectoryView, LibrariesService, MessageView, ObjectsService],
})
export class ListsModule {}
