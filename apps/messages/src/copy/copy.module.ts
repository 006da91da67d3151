import { Module } from '@nestjs/common';
import { RangeModule } from '../range/range.module';
import { CopyController } from './copy.controller';
import { CopyService } from './copy.service';

@Module({
  imports: [RangeModule],
  controllers: [CopyController],
  providers: [CopyService],
})
export class CopyModule {}
