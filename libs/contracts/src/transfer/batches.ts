import type { SyncRow } from '../mirrors';
import type { Form, ObjectAddress, ObjectState } from '../objects';
import type { MessageFileEntry } from '../sources';
import type { WorkEntry } from './entries';
import type { LoadRules, TransferRow } from './requests';
import type { Selector } from './selectors';

export interface BatchItem<Entry = WorkEntry | MessageFileEntry> {
  index: number;
  entry: Entry;
  /** For a delete instruction: the load's own selection. */
  within?: Selector[];
  /** Where in its source it was found. */
  path?: string;
  encodingGuessed?: true;
  /** A sync deletes it. */
  isGone?: true;
  /** The two halves of a rename, or of a move to another library. */
  previous?: ObjectAddress;
  to?: ObjectAddress;
  /** It is not stored, but analysed again if the sync has changed one of these subjects. */
  dependsOn?: string[];
}

/** The content that a staged batch names. Its entries have their full library names. */
export interface EntryManifest {
  items: BatchItem[];
  rules: Pick<LoadRules, 'replace' | 'xref'>;
  /** For a library that the batch creates. */
  steplibs?: string[];
  /** Its entries are to be deleted, not stored. */
  removes: boolean;
  /** Sources are cataloged as they are stored. */
  stows: boolean;
  /**
   * Of an import or a sync, which takes an estate as it is: what is already there counts as unchanged,
   * and two subroutines may share an external name. The Object Handler refuses both, as Natural's does.
   */
  isImport?: true;
  sync?: {
    force: boolean;
    /** Of this library. What was loaded before counts as synced. */
    firstSyncAt?: string;
    /** This sync, and those before it that did not finish. */
    jobs: string[];
  };
  /** Its contents wait in transfer's upload area. */
  isUploaded?: true;
}

/** What became of an item. The fields beyond those of a transfer's row are for imports and syncs. */
export interface BatchRow
  extends TransferRow, Partial<Pick<SyncRow, 'path' | 'change' | 'side' | 'previous'>> {
  forms?: Form[];
}

export const UNCHANGED = 'Unchanged';
/** A sync has left it, because it was changed in Stowage. */
export const KEPT = 'Kept';

type Forms = Pick<ObjectState, 'type' | 'saved' | 'cataloged'>;

/** What a sync compares. Undefined for an object that does not exist. */
export function contentsOfObject(object: Forms | undefined): string | undefined {
  if (!object?.saved && !object?.cataloged) return undefined;
  return [object.type, object.saved?.hash, object.cataloged?.compiled?.hash].join(' ');
}

/** The same bytes, in the same file, read the same way. A guess at the code page overrules nothing. */
export function isAsInSource(
  stored: Forms,
  { entry, encodingGuessed }: { entry: Forms; encodingGuessed?: true },
): boolean {
  return (
    contentsOfObject(stored) === contentsOfObject(entry) &&
    stored.saved?.file === entry.saved?.file &&
    (encodingGuessed ?? stored.saved?.encoding === entry.saved?.encoding)
  );
}
