import { administrationRoutes } from './administration';
import { serviceRoutes } from './between-services';
import { consoleRoutes } from './console';
import { dictionaryRoutes } from './dictionary';
import { directCommandRoutes } from './direct-commands';
import { historyRoutes } from './history';
import { importRoutes } from './imports';
import { internalRoutes } from './internal';
import { jobRoutes } from './jobs';
import { messageRoutes } from './messages';
import { mirrorRoutes } from './mirrors';
import { objectRoutes } from './objects';
import { operationRoutes, operatorRoutes } from './operations';
import { predictRoutes, predictServiceRoutes } from './predict';
import { promotionRoutes } from './promotions';
import type { PublicRoute, RouteInput, RouteReply, RouteRequest } from './route';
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
  ...mirrorRoutes,
  ...jobRoutes,
  ...directCommandRoutes,
  ...transferRoutes,
  ...historyRoutes,
  ...promotionRoutes,
  ...administrationRoutes,
  ...operationRoutes,
  ...consoleRoutes,
} satisfies Record<string, PublicRoute>;

export const routes = {
  ...publicRoutes,
  ...internalRoutes,
  ...serviceRoutes,
  ...predictServiceRoutes,
  ...operatorRoutes,
};

export type Operation = keyof typeof routes;
export type InputOf<Name extends Operation> = RouteInput<(typeof routes)[Name]>;
export type RequestOf<Name extends Operation> = RouteRequest<(typeof routes)[Name]>;
export type ReplyOf<Name extends Operation> = RouteReply<(typeof routes)[Name]>;
