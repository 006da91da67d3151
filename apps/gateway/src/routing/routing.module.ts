import { Module } from '@nestjs/common';
import { Forwarding } from './forwarding';

@Module({
  providers: [Forwarding],
})
export class RoutingModule {}
