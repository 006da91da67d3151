import { Module } from '@nestjs/common';
import { PathsController } from './paths.controller';
import { PathsService } from './paths.service';
import { PromotionsController } from './promotions.controller';
import { PromotionsService } from './promotions.service';
import { StepsController } from './steps.controller';
import { StepsService } from './steps.service';

@Module({
  controllers: [PathsController, PromotionsController, StepsController],
  providers: [PathsService, PromotionsService, StepsService],
})
export class PromotionModule {}
