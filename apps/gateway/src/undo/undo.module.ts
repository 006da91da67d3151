import { Module } from '@nestjs/common';
import { DirectModule } from '../direct/direct.module';
import { UndoController } from './undo.controller';
import { UndoService } from './undo.service';

@Module({
  imports: [DirectModule],
  controllers: [UndoController],
  providers: [UndoService],
})
export class UndoModule {}
