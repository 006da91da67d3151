import { Module } from '@nestjs/common';
import { DeferredViews } from './deferred-views';
import { Views } from './views';

@Module({
  providers: [DeferredViews, Views],
  exports: [DeferredViews, Views],
})
export class FreshnessModule {}
