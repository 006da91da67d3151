import type { ServiceDefinition } from '@stowage/platform';
import { Router } from 'express';
import { consoleFiles } from './console/console-files';
import { LinksController } from './console/links.controller';
import { DirectCommandsController } from './direct/direct-commands.controller';
import { documentation } from './docs/documentation';
import { EventsController } from './feed/events.controller';
import { rateLimit } from './limits/rate-limit';
import { PredictController } from './predict/predict.controller';
import { forwarding } from './routing/forwarding';
import { CallerController } from './sign-in/caller.controller';
import { identifyCallers } from './sign-in/identify';
import { InstallationController } from './status/status.controller';
import { TransferCommandsController } from './transfer/transfer-commands.controller';
import { UndoController } from './undo/undo.controller';
import { XrefController } from './xref/xref.controller';

export const gatewayService: ServiceDefinition = {
  name: 'gateway',
  peers: ['objects', 'messages', 'transfer', 'predict', 'projection'],
  controllers: [
    DirectCommandsController,
    TransferCommandsController,
    XrefController,
    PredictController,
    UndoController,
    EventsController,
    CallerController,
    InstallationController,
    LinksController,
  ],
  openMiddleware: consoleFiles,
  usesCache: 'for-rate-limits',
  providers: [],
  consumers: [],
  identify: identifyCallers,
  middleware: (runtime, cache) =>
    Router().use(rateLimit(runtime, cache), forwarding(runtime), documentation(runtime)),
};
