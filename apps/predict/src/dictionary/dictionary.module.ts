import { Module } from '@nestjs/common';
import { Dictionaries } from '@stowage/directory';
import { DictionaryController } from './dictionary.controller';
import { DictionaryService } from './dictionary.service';
import { Drafts } from './drafts';
import { MaintenanceController } from './maintenance.controller';
import { MaintenanceService } from './maintenance.service';
import { UndoController } from './undo.controller';
import { UndoService } from './undo.service';

@Module({
  controllers: [DictionaryController, MaintenanceController, UndoController],
  providers: [DictionaryService, Drafts, MaintenanceService, UndoService, Dictionaries],
})
export class DictionaryModule {}
