import type { BatchItem, EntryManifest, SavedForm, SourceFile, StowageEvent } from '@stowage/contracts';
import type { ObjectType } from '@stowage/natural';

// The first release staged imports in these two forms. A job that it left unfinished still has them.

type Stretch = [holder: string, start: number, size: number];

interface ObjectManifest {
  steplibs?: string[];
  /** The contents that transfer holds only as a stretch of another. */
  stretches: Record<string, Stretch>;
  objects: {
    path: string;
    name: string;
    type: ObjectType;
    saved?: SavedForm;
    encodingGuessed: boolean;
    compiled?: Pick<SourceFile, 'hash' | 'size' | 'file'>;
    user?: string;
    savedOnly?: true;
  }[];
}

interface MessageManifest {
  path: string;
  language: number;
  original: { file: string; hash: string; encoding: string };
  messages: { number: number; short: string; long?: string }[];
}

export type StoredManifest = EntryManifest | ObjectManifest | MessageManifest;
export type Manifest = EntryManifest & Partial<Pick<ObjectManifest, 'stretches'>>;
export type Staged = StowageEvent<'stowage.load.staged.v1'>;
type Item = Omit<BatchItem, 'index'>;

export function upcast(stored: StoredManifest, staged: Staged): Manifest {
  if ('items' in stored) return stored;
  const isOfObjects = 'objects' in stored;
  const items = isOfObjects ? objectItems(stored, staged) : messageItems(stored, staged.data.library);
  return {
    items: items.map((item, index) => ({ ...item, index })),
    rules: { replace: staged.data.replace ? 'all' : 'none', xref: 'N' },
    removes: false,
    stows: !(isOfObjects && stored.objects[0]?.savedOnly),
    isImport: true,
    stretches: isOfObjects ? stored.stretches : undefined,
  };
}

function objectItems(
  { steplibs = [], objects }: ObjectManifest,
  { actor, time, data: { library, terminal } }: Staged,
): Item[] {
  const items = objects.map(({ path, name, type, saved, compiled, user = actor, encodingGuessed }): Item => ({
    path,
    encodingGuessed: encodingGuessed || undefined,
    entry: {
      kind: 'object',
      library,
      name,
      type,
      saved: saved ? { ...saved, terminal } : null,
      cataloged: compiled ? { source: null, compiled, hasXref: false, user, terminal, at: time } : null,
    },
  }));
  return [{ entry: { kind: 'library', library, steplibs } }, ...items];
}

function messageItems({ path, language, original, messages }: MessageManifest, library: string): Item[] {
  return [
    ...messages.map((text): Item => ({ path, entry: { kind: 'message', library, language, ...text } })),
    { path, entry: { kind: 'message-file', library, language, ...original } },
  ];
}
