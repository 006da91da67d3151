import { Module } from '@nestjs/common';
import { CommitTimes } from './commit-times';
import { Forwarding } from './forwarding';

@Module({
  providers: [CommitTimes, Forwarding],
})
export class RoutingModule {}
