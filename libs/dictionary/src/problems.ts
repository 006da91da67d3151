import { Problem } from '@stowage/contracts';

export const invalid = (detail: string) => new Problem('invalid-request', detail);
export const conflict = (detail: string) => new Problem('conflict', detail);
export const notFound = (detail: string) => new Problem('not-found', detail);

export const needsVendor = (command: string, system: string) =>
  invalid(`${command} needs a live ${system} system, to which Stowage has no connection. Nothing was done`);
