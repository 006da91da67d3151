import { Module } from '@nestjs/common';
import { CallerSignIn } from './caller-sign-in';
import { CallerController } from './caller.controller';
import { Policies } from './policies';

@Module({
  controllers: [CallerController],
  providers: [CallerSignIn, Policies],
  exports: [Policies],
})
export class SignInModule {}
