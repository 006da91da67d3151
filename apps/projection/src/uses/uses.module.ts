import { Module } from '@nestjs/common';
import { ScopeModule } from '../scope/scope.module';
import { UsesController } from './uses.controller';
import { UsesService } from './uses.service';

@Module({
  imports: [ScopeModule],
  controllers: [UsesController],
  providers: [UsesService],
})
export class UsesModule {}
