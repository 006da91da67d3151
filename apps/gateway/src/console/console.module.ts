import { Module } from '@nestjs/common';
import { ConsoleFiles } from './console-files';
import { LinksController } from './links.controller';
import { LinksService } from './links.service';

@Module({
  controllers: [LinksController],
  providers: [ConsoleFiles, LinksService],
})
export class ConsoleModule {}
