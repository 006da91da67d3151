import { Module } from '@nestjs/common';
import { PolicyController } from './policy.controller';
import { PolicyService } from './policy.service';
import { ProfilesController } from './profiles.controller';
import { ProfilesService } from './profiles.service';
import { SystemFilesController } from './system-files.controller';
import { SystemFilesService } from './system-files.service';
import { TokensController } from './tokens.controller';
import { TokensService } from './tokens.service';

@Module({
  controllers: [PolicyController, ProfilesController, SystemFilesController, TokensController],
  providers: [PolicyService, ProfilesService, SystemFilesService, TokensService],
})
export class AdministrationModule {}
