import type { Access, BatchItem, BatchRow, EntryManifest, EntryOf } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import type { XrefRule } from '../catalog/xref-rules';
import type { ExternalNames } from '../storing/external-names';

export type ObjectItem = BatchItem<EntryOf<'object'>>;

/** What holds for a whole batch. */
export interface Loading extends Pick<EntryManifest, 'rules' | 'isImport' | 'sync'> {
  library: string;
  access: Access;
  isLocked: boolean;
  /** The rule for cataloging the sources, if they are stowed. */
  stowing?: XrefRule;
  documented?: Set<string>;
  externalNames: ExternalNames;
}

export interface Applied {
  events: NewEvent[];
  rows: BatchRow[];
}

export const NOTHING: Applied = { events: [], rows: [] };
