import { Module } from '@nestjs/common';
import { Documentation } from './documentation';

@Module({
  providers: [Documentation],
})
export class DocsModule {}
