import { Module } from '@nestjs/common';
import { DirectModule } from '../direct/direct.module';
import { XrefController } from './xref.controller';
import { XrefService } from './xref.service';

@Module({
  imports: [DirectModule],
  controllers: [XrefController],
  providers: [XrefService],
})
export class XrefModule {}
