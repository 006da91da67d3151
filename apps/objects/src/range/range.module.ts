import { Module } from '@nestjs/common';
import { ObjectRanges } from './object-ranges';

@Module({
  providers: [ObjectRanges],
  exports: [ObjectRanges],
})
export class RangeModule {}
