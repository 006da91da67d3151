import { Module } from '@nestjs/common';
import { ScopeModule } from '../scope/scope.module';
import { CallsController } from './calls.controller';
import { CallsService } from './calls.service';
import { TargetsController } from './targets.controller';
import { TargetsService } from './targets.service';

@Module({
  imports: [ScopeModule],
  controllers: [CallsController, TargetsController],
  providers: [CallsService, TargetsService],
})
export class CallsModule {}
