import { Module } from '@nestjs/common';
import { DirectModule } from '../direct/direct.module';
import { StatusController } from './status.controller';
import { StatusService } from './status.service';

@Module({
  imports: [DirectModule],
  controllers: [StatusController],
  providers: [StatusService],
})
export class StatusModule {}
