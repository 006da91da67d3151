import { Module } from '@nestjs/common';
import { RangeModule } from '../range/range.module';
import { DeleteController } from './delete.controller';
import { DeleteService } from './delete.service';

@Module({
  imports: [RangeModule],
  controllers: [DeleteController],
  providers: [DeleteService],
})
export class DeleteModule {}
