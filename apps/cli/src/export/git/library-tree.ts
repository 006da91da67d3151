import type { StowageClient } from '@stowage/client';
import {
  isLibraryEvent,
  isMessageEvent,
  isObjectEvent,
  verbOf,
  type Message,
  type ObjectState,
  type StowageEvent,
} from '@stowage/contracts';
import {
  attempt,
  FormatError,
  messageFile,
  objectFile,
  placeFiles,
  projectFiles,
  type LibraryFile,
} from '@stowage/formats';
import { isObjectType, splitLibrary } from '@stowage/natural';
import { exportedMessages } from '../run-export';
import type { Tree } from './fast-import';

const BYTES_AT_ONCE = 8 * 1024 * 1024;
/** Git refuses to check out a path with such a part. */
const GIT_FOLDER = /(^|\/)(\.git|git~1)[. ]*([:/]|$)/i;

type Blob = Omit<LibraryFile, 'bytes'> & { id: string };

/** Folds a library's events, and gives the files of its project. Only what has changed is fetched again. */
export class LibraryTree {
  /** Of the objects that have no file, by their subject. */
  readonly leftOut = new Map<string, { name: string; cause: string }>();
  readonly objects = new Map<string, ObjectState>();
  private readonly messages = new Map<string, Message>();
  private readonly blobs = new Map<string, Blob>();
  private readonly changedObjects = new Set<string>();
  private readonly changedLanguages = new Set<number>();
  private messagesPosition = 0;
  private steplibs: string[] = [];

  constructor(
    private readonly client: StowageClient,
    private readonly library: string,
    /** Gives the ID of the blob. */
    private readonly store: (bytes: Uint8Array) => Promise<string>,
  ) {}

  apply(event: StowageEvent): void {
    const { subject } = event;
    if (isLibraryEvent(event)) {
      this.steplibs = verbOf(event) === 'removed' ? [] : event.data.steplibs;
    } else if (isObjectEvent(event)) {
      if (event.data.saved ?? event.data.cataloged) this.objects.set(subject, event.data);
      else this.objects.delete(subject);
      this.changedObjects.add(subject);
    } else if ('language' in event.data) {
      if (isMessageEvent(event) && verbOf(event) !== 'deleted') this.messages.set(subject, event.data);
      else this.messages.delete(subject);
      this.changedLanguages.add(Number(event.data.language));
      this.messagesPosition = event.position;
    }
  }

  async files(): Promise<Tree> {
    await this.storeObjects();
    await this.storeMessages();
    const [name, ...steplibs] = [this.library, ...this.steplibs].map((each) => splitLibrary(each).name);
    const tree: Tree = new Map();
    for (const { path, bytes } of projectFiles(name!, steplibs)) tree.set(path, await this.store(bytes));
    // Where two want one path, the same one gets it in every run.
    const blobs = [...this.blobs.keys()].sort().map((key) => this.blobs.get(key)!);
    for (const [index, path] of placeFiles(name!, blobs).entries()) tree.set(path, blobs[index]!.id);
    return tree;
  }

  private async storeObjects(): Promise<void> {
    const due = [...this.changedObjects].flatMap((subject) => {
      this.blobs.delete(subject);
      this.leftOut.delete(subject);
      const { name, type, saved, cataloged } = this.objects.get(subject) ?? {};
      if (name === undefined || !type || !isObjectType(type)) return [];
      const source = saved ?? cataloged?.source;
      if (!source) this.leftOut.set(subject, { name, cause: 'it has no source, only a compiled form' });
      return source ? { subject, name, type, ...source } : [];
    });
    this.changedObjects.clear();
    while (due.length > 0) {
      let size = 0;
      const some = due.splice(
        0,
        due.findIndex((each) => (size += each.size) > BYTES_AT_ONCE) + 1 || due.length,
      );
      const contents = await this.client.contents(some.map(({ hash }) => hash));
      for (const { subject, ...object } of some) {
        const file = attempt(() => objectFile({ ...object, bytes: contents.get(object.hash)! }));
        const { name } = object;
        if (file instanceof FormatError) this.leftOut.set(subject, { name, cause: file.message });
        else if (GIT_FOLDER.test(file.standardPath))
          this.leftOut.set(subject, { name, cause: 'git keeps that name for itself' });
        else await this.keep(subject, file);
      }
    }
  }

  private async storeMessages(): Promise<void> {
    if (this.changedLanguages.size === 0) return;
    const { items: originals } = await this.client.call('listMessageFiles', {
      params: { library: this.library },
      query: { asOf: `@${this.messagesPosition}` },
    });
    const messages = [...this.messages.values()].sort((one, other) => one.number - other.number);
    for (const language of this.changedLanguages) {
      const file = messageFile(
        splitLibrary(this.library).name,
        exportedMessages(language, messages, originals),
      );
      if (file) await this.keep(`messages ${language}`, file);
      else this.blobs.delete(`messages ${language}`);
    }
    this.changedLanguages.clear();
  }

  private async keep(key: string, { bytes, ...paths }: LibraryFile): Promise<void> {
    this.blobs.set(key, { ...paths, id: await this.store(bytes) });
  }
}
