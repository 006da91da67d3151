import { Module } from '@nestjs/common';
import { Dispatcher } from './dispatcher';
import { WebhooksController } from './webhooks.controller';
import { WebhooksService } from './webhooks.service';

@Module({
  controllers: [WebhooksController],
  providers: [Dispatcher, WebhooksService],
})
export class WebhooksModule {}
