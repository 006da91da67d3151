import {
  internalRoutes,
  openApiDocument,
  operatorRoutes,
  publicRoutes,
  serviceRoutes,
} from '@stowage/contracts';
import type { ServiceDefinition } from '../service/definition';

/** The gateway describes the public API, and each other service the routes that it answers. */
export function openApiOf({ name, storage }: ServiceDefinition): object {
  if (name === 'gateway') return openApiDocument('Stowage', publicRoutes);
  const own = Object.fromEntries(
    Object.entries({ ...publicRoutes, ...serviceRoutes }).filter(([, route]) => route.service === name),
  );
  return openApiDocument(`Stowage ${name}`, {
    ...own,
    ...(storage?.fold && internalRoutes),
    ...operatorRoutes,
  });
}
