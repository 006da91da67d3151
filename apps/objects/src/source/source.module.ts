import { Module } from '@nestjs/common';
import { BufferPoolModule } from '../buffer-pool/buffer-pool.module';
import { CatalogModule } from '../catalog/catalog.module';
import { ReadController } from './read.controller';
import { ReadService } from './read.service';
import { SaveController } from './save.controller';
import { SaveService } from './save.service';

@Module({
  imports: [BufferPoolModule, CatalogModule],
  controllers: [ReadController, SaveController],
  providers: [ReadService, SaveService],
})
export class SourceModule {}
