import { Module } from '@nestjs/common';
import { AdministrationModule } from './administration/administration.module';
import { BufferPoolModule } from './buffer-pool/buffer-pool.module';
import { CatalogModule } from './catalog/catalog.module';
import { CopyModule } from './copy/copy.module';
import { DeleteModule } from './delete/delete.module';
import { LibrariesModule } from './libraries/libraries.module';
import { LoadModule } from './load/load.module';
import { PromotionModule } from './promotion/promotion.module';
import { RangeModule } from './range/range.module';
import { SourceModule } from './source/source.module';
import { UndoModule } from './undo/undo.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({
  imports: [
    AdministrationModule,
    BufferPoolModule,
    CatalogModule,
    CopyModule,
    DeleteModule,

    LibrariesModule,
    LoadModule,
    PromotionModule,
    RangeModule,
    SourceModule,
    UndoModule,
    WebhooksModule,
  ],
})
export class ObjectsModule {}
