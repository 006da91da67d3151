import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { WebhooksService } from './webhooks.service';

@Controller()
export class WebhooksController {
  constructor(private readonly service: WebhooksService) {}

  @Route('listWebhooks')
  list() {
    return this.service.list();
  }

  @Route('putWebhook')
  put(@Input() input: InputOf<'putWebhook'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('removeWebhook')
  remove(@Input() input: InputOf<'removeWebhook'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
