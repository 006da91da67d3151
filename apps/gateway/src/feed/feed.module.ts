import { Module } from '@nestjs/common';
import { EventsController } from './events.controller';
import { Feeds } from './feeds';

@Module({
  controllers: [EventsController],
  providers: [Feeds],
})
export class FeedModule {}
