import { Module } from '@nestjs/common';
import { ConsoleModule } from './console/console.module';
import { DirectModule } from './direct/direct.module';
import { DocsModule } from './docs/docs.module';
import { FeedModule } from './feed/feed.module';
import { LimitsModule } from './limits/limits.module';
import { PredictModule } from './predict/predict.module';
import { RoutingModule } from './routing/routing.module';
import { SignInModule } from './sign-in/sign-in.module';
import { StatusModule } from './status/status.module';
import { TransferModule } from './transfer/transfer.module';
import { UndoModule } from './undo/undo.module';
import { XrefModule } from './xref/xref.module';

@Module({
  imports: [
    ConsoleModule,
    DirectModule,
    DocsModule,
    FeedModule,
    LimitsModule,
    PredictModule,
    RoutingModule,
    SignInModule,
    StatusModule,
    TransferModule,
    UndoModule,
    XrefModule,
  ],
})
export class GatewayModule {}
