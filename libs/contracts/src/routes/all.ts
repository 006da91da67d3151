import { administrationRoutes } from './administration';
import { consoleRoutes } from './console';
import { dictionaryRoutes } from './dictionary';
import { directCommandRoutes } from './direct-commands';
import { historyRoutes } from './history';
import { importRoutes } from './imports';
import { internalRoutes } from './internal';
import { messageRoutes } from './messages';
import { objectRoutes } from './objects';
import { operationRoutes, operatorRoutes } from './operations';
import { peerRoutes } from './peers';
import { predictPeerRoutes, predictRoutes } from './predict';
import { promotionRoutes } from './promotions';
import type { RouteInput, RouteReply, RouteRequest } from './route';
import { setRoutes } from './sets';
import { transferRoutes } from './transfers';
import { viewRoutes } from './views';
import { xrefRoutes } from './xref';

/** The public API: what the gateway routes, OpenAPI describes and the client calls. */
export const publicRoutes = {
  ...viewRoutes,
  ...xrefRoutes,
  ...setRoutes,
  ...dictionaryRoutes,
  ...predictRoutes,
  ...objectRoutes,
  ...messageRoutes,
  ...importRoutes,
  ...directCommandRoutes,
  ...transferRoutes,
  ...historyRoutes,
  ...promotionRoutes,
  ...administrationRoutes,
  ...operationRoutes,
  ...consoleRoutes,
};

export const routes = {
  ...publicRoutes,
  ...internalRoutes,
  ...peerRoutes,
  ...predictPeerRoutes,
  ...operatorRoutes,
};

export type Operation = keyof typeof routes;
export type InputOf<Name extends Operation> = RouteInput<(typeof routes)[Name]>;
export type RequestOf<Name extends Operation> = RouteRequest<(typeof routes)[Name]>;
export type ReplyOf<Name extends Operation> = RouteReply<(typeof routes)[Name]>;
