import { Module } from '@nestjs/common';
import { RateLimit } from './rate-limit';

@Module({
  providers: [RateLimit],
})
export class LimitsModule {}
