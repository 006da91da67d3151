import { Module } from '@nestjs/common';
import { ScopeModule } from '../scope/scope.module';
import { ReferencesController } from './references.controller';
import { ReferencesService } from './references.service';
import { XrefView } from './xref-view';

@Module({
  imports: [ScopeModule],
  controllers: [ReferencesController],
  providers: [ReferencesService, XrefView],
})
export class ReferencesModule {}
