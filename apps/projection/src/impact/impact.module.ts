import { Module } from '@nestjs/common';
import { ScopeModule } from '../scope/scope.module';
import { ImpactController } from './impact.controller';
import { ImpactService } from './impact.service';

@Module({
  imports: [ScopeModule],
  controllers: [ImpactController],
  providers: [ImpactService],
})
export class ImpactModule {}
