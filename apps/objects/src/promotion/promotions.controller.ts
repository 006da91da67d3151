import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Allowed, CalledBy, Input, Route } from '@stowage/platform';
import { PromotionsService } from './promotions.service';

@Controller()
export class PromotionsController {
  constructor(private readonly service: PromotionsService) {}

  @Route('listPromotions')
  list(@Allowed() access: Access) {
    return this.service.list(access);
  }

  @Route('getPromotion')
  get(@Input() input: InputOf<'getPromotion'>, @Allowed() access: Access) {
    return this.service.get(input, access);
  }

  @Route('createPromotion')
  create(@Input() input: InputOf<'createPromotion'>, @CalledBy() caller: Caller) {
    return this.service.create(input, caller);
  }

  @Route('approvePromotion')
  approve(@Input() input: InputOf<'approvePromotion'>, @CalledBy() caller: Caller) {
    return this.service.approve(input, caller);
  }
}
