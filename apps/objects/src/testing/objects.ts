import type { ObjectState, SourceFile } from '@stowage/contracts';
import type { ObjectType } from '@stowage/natural';
import type { XrefRule } from '../catalog/xref-rules';

export const EARLIER = { user: 'ANNA', at: '2020-01-01T00:00:00.000Z' };
export const NOW = { user: 'BERT', terminal: 'T1', at: '2024-01-01T00:00:00.000Z' };

type Details = Partial<SourceFile> & { at?: string; naturalVersion?: string; compiled?: string };

/**
 * `DEV/MENU.P SCX` is the program MENU in DEV: saved, cataloged, and with XRef data.
 * Hashes are words, such as `old` and `new`; `compiled` is that of a compiled file.
 */
export function anObject(
  written: string,
  { at = EARLIER.at, naturalVersion, compiled, ...file }: Details = {},
): ObjectState {
  const match = /^([^/]+)\/(.+)\.(\S+) (S?)(C?)(X?)$/.exec(written);
  if (!match) throw new Error(`Expected an object such as "DEV/MENU.P SCX", not "${written}"`);
  const [, library, name, type, isSaved, isCataloged, hasXref] = match;
  const source = { hash: 'source', size: 3, encoding: 'utf-8', ...file };
  const directory = { user: EARLIER.user, at, naturalVersion };
  const cataloged = { source, hasXref: Boolean(hasXref), ...directory };
  return {
    library: library!,
    name: name!,
    type: type as ObjectType,
    saved: isSaved ? { ...source, ...directory } : null,
    cataloged: isCataloged
      ? { ...cataloged, compiled: compiled ? { hash: compiled, size: 9 } : undefined }
      : null,
  };
}

/** The notation of `anObject`. An object without forms is `gone`. */
export function written({ library, name, type, saved, cataloged }: ObjectState): string {
  const forms = `${saved ? 'S' : ''}${cataloged ? 'C' : ''}${cataloged?.hasXref ? 'X' : ''}`;
  return `${library}/${name}.${type} ${forms || 'gone'}`;
}

/** The XREF settings, for a dictionary that documents nothing. */
export const XREF = {
  ON: { writesXref: true, admits: () => true },
  OFF: { writesXref: false, admits: () => true },
  FORCE: { writesXref: true, admits: () => false },
} satisfies Record<string, XrefRule>;
