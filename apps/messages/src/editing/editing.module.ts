import { Module } from '@nestjs/common';
import { RangeModule } from '../range/range.module';
import { EditController } from './edit.controller';
import { EditService } from './edit.service';

@Module({
  imports: [RangeModule],
  controllers: [EditController],
  providers: [EditService],
})
export class EditingModule {}
