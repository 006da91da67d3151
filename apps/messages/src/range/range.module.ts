import { Module } from '@nestjs/common';
import { MessageRanges } from './message-ranges';

@Module({
  providers: [MessageRanges],
  exports: [MessageRanges],
})
export class RangeModule {}
