import { Module } from '@nestjs/common';
import { DirectModule } from '../direct/direct.module';
import { PredictController } from './predict.controller';
import { PredictService } from './predict.service';

@Module({
  imports: [DirectModule],
  controllers: [PredictController],
  providers: [PredictService],
})
export class PredictModule {}
