import { Module } from '@nestjs/common';
import { DirectModule } from '../direct/direct.module';
import { TransferCommandsController } from './transfer-commands.controller';
import { TransferCommandsService } from './transfer-commands.service';

@Module({
  imports: [DirectModule],
  controllers: [TransferCommandsController],
  providers: [TransferCommandsService],
})
export class TransferModule {}
