import { Module } from '@nestjs/common';
import { SignInModule } from '../sign-in/sign-in.module';
import { Contexts } from './context';
import { DirectCommandsController } from './direct-commands.controller';
import { DirectCommandsService } from './direct-commands.service';

@Module({
  imports: [SignInModule],
  controllers: [DirectCommandsController],
  providers: [Contexts, DirectCommandsService],
  exports: [Contexts],
})
export class DirectModule {}
