import { Module } from '@nestjs/common';
import { ScopeModule } from '../scope/scope.module';
import { VerifyController } from './verify.controller';
import { VerifyService } from './verify.service';

@Module({
  imports: [ScopeModule],
  controllers: [VerifyController],
  providers: [VerifyService],
})
export class VerifyModule {}
