import { Problem } from '@stowage/contracts';

export const PAC_LOCKED = 'PAC Locked';
export const lockDetail = (library: string) => `${library} is locked: only promotions change it`;
export const lockedProblem = (library: string) =>
  new Problem('conflict', `${PAC_LOCKED}: ${lockDetail(library)}`);
