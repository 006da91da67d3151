import { Access, type Claims, type StowageEvent } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import type { Loading } from '../load/loading';
import { ExternalNames } from '../storing/external-names';
import { XREF } from './objects';

/** A batch of an import into APP. With `force` given, it is that of a sync. */
export function anImport({
  replace = false,
  force,
  ...more
}: Partial<Loading> & { replace?: boolean; force?: boolean } = {}): Loading {
  const sync = force === undefined ? undefined : { force, jobs: [] };
  return {
    library: 'APP',
    rules: { replace: replace || sync ? 'all' : 'none', xref: 'N' },
    isImport: true,
    sync,
    stowing: XREF.ON,
    access: Access.FULL,
    isLocked: false,
    externalNames: new ExternalNames([]),
    ...more,
  };
}

/** The deciders read only an earlier event's type and data. */
export const asLogged = (event: NewEvent) => event as unknown as StowageEvent;

type Grant = Claims['layers'][number][number];

export const may = (functions: Grant['functions'], library: string, types?: Grant['types']): Grant => ({
  functions,
  libraries: [library],
  types,
});
export const accessOf = (...grants: Grant[]) => new Access({ layers: [grants] });

export const rejected = (status: string, reason?: string) => [{ status, reason, rejected: true }];
export const LOCKED = rejected('PAC Locked', 'APP is locked: only promotions change it');
