import { count, type Counters } from '@stowage/contracts';
import type { Context } from '../direct/context';
import { isLibraryRange, type PlacedCommand } from './placed-command';

export const listsLibraries = ({ function: action, from }: PlacedCommand) =>
  action === 'LISTLIB' || (action === 'LIST' && isLibraryRange(from));

export function inFirstLibrary<Hit extends { library: string }>(
  hits: Hit[],
  command: PlacedCommand,
  { session }: Context,
): Hit[] {
  return command.function === 'FIND' && session.findFirst
    ? hits.filter(({ library }) => library === hits[0]!.library)
    : hits;
}

export function countListed(counters: Counters, parts: string[]): void {
  for (const counter of ['read', 'processed', 'recordsRead'] as const) count(counters, counter, parts);
}
