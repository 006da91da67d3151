import type { EntryOf } from '@stowage/contracts';
import { isObjectType, isSafeRelativePath, OBJECT_TYPES, type ObjectType } from '@stowage/natural';
import { withBytes } from '../bytes';
import { FormatError } from '../format-error';
import { messageText, type MessageText } from '../messages/message-text';
import { doubtsAbout } from '../text/doubts';
import { requireEncoding, splitLines } from '../text/encodings';
import { decodeText } from '../text/read-text';
import type { TextEncoding } from '../text/sniff';
import { headLines } from '../text/source';
import { utcTimestamp } from '../timestamps';
import type { TransferObject } from '../transfer/transfer-object';
import type { Packed } from '../work-files/packed';
import { checkedName, checkLanguage, type Draft, type FoundObject, type ImportContext } from './drafts';
import type { ImportedObject, Subject } from './plan';
import { Report } from './report';
import { contentOf } from './triage';

const WAY_IN = 'load the file with "stowage sysobjh"';

type Transferred = Exclude<TransferObject, { problem: string }>;
type Encoding = TextEncoding | (() => TextEncoding);

const settled = (encoding: Encoding) => (typeof encoding === 'function' ? encoding() : encoding);

/** Turns the entries of one work file into drafts, and parks their contents. Nothing counts before `finish`. */
export class WorkFileDrafts {
  count = 0;
  private readonly report = new Report();
  private readonly drafts: Draft[] = [];
  private readonly strings = new Map<string | undefined, string | undefined>();
  private readonly steplibs = new Map<string, string[]>();
  private readonly languages = new Map<
    string,
    { library: string; language: number; texts: Map<number, () => MessageText> }
  >();

  constructor(
    private readonly path: string,
    private readonly context: ImportContext,
  ) {}

  note(note: string): void {
    this.report.note(this.path, note);
  }

  addTransferred(found: TransferObject): void {
    this.count++;
    if (!('problem' in found) && found.message) return this.addTransferredMessage(found, found.message);
    this.addObject(found, (path) => {
      if ('problem' in found) throw new FormatError(found.problem);
      const { type, directory } = found;
      const [name, bytes] = [checkedName(found.name, type), contentOf(found)];
      const library = this.shared(this.context.libraries.choose(path, found));
      const encoding = this.encodingOf(found, { path, library });
      for (const warning of found.warnings) this.report.note(path, warning);
      const source = withBytes({ encoding: '', guessed: false }, this.context.scratch.keep(bytes));
      const { mode, savedAt } = directory;
      const [user, naturalVersion] = [this.shared(directory.user), this.shared(directory.naturalVersion)];
      return new ParkedObject(
        { path, library, name, type, source, mode, user, savedAt, naturalVersion },
        encoding,
        this.context.report,
      );
    });
  }

  addInternal({ entry, contents }: Packed): void {
    this.count++;
    if (entry.kind === 'object')
      this.addObject(entry, (path) => ({ object: this.internalObject(path, entry, contents) }));
    else if (entry.kind === 'library') this.steplibs.set(entry.library, entry.steplibs);
    else if (entry.kind === 'message') {
      const { number, short = '', long } = entry;
      this.addMessage(entry, () => () => ({ number, short, ...(long && { long }) }));
    } else if (entry.kind === 'file') {
      this.report.leaveOut(
        `${this.path}:${entry.path}/${entry.name}`,
        'skipped',
        `an external file: to take it, ${WAY_IN}`,
      );
    } else {
      this.report.leaveOut(
        `${this.path}:${entry.library}`,
        'skipped',
        `an instruction to delete: to carry it out, ${WAY_IN}`,
      );
    }
  }

  finish(): Draft[] {
    const { path, report, drafts, context } = this;
    if (this.count === 0) report.leaveOut(path, 'skipped', 'a work file without objects');
    for (const [library, steplibs] of this.steplibs) {
      report.unlessRefused(`${path}:${library}`, () => context.libraries.declare(path, library, steplibs));
    }
    for (const [messagesPath, { library, language, texts }] of this.languages) {
      const complete = () => {
        const messages = [...texts.values()].map((text) => text());
        return { messageFile: { path: messagesPath, library, language, messages }, guessed: false };
      };
      drafts.push({ path: messagesPath, subject: () => ({ library, language }), complete });
    }
    context.report.append(report);
    return drafts;
  }

  private addObject(
    found: { library: string; name: string; type?: ObjectType },
    draft: (path: string) => Draft,
  ): void {
    // Joined, as V8 would keep a template's result as a tree of its parts.
    const path = [this.path, ':', found.library, '/', found.name].join('');
    if (found.type && !isObjectType(found.type)) {
      return this.report.leaveOut(
        path,
        'skipped',
        `of the kind ${OBJECT_TYPES[found.type].name}: to take it, ${WAY_IN}`,
      );
    }
    this.unlessRefused(path, found, { name: found.name }, () => this.drafts.push(draft(path)));
  }

  private addTransferredMessage(
    found: Transferred,
    { number, language, hasShort }: NonNullable<Transferred['message']>,
  ): void {
    this.addMessage({ library: found.library, number, language }, (place) => {
      const encoding = this.encodingOf(found, place);
      return deferredMessage(number, hasShort, this.context.scratch.keep(found.bytes), encoding);
    });
  }

  /** A later text of the same number replaces the earlier, as it does when the file is loaded. */
  private addMessage(
    found: { library: string; number: number; language: number },
    text: (place: { path: string; library: string }) => () => MessageText,
  ): void {
    const { number, language } = found;
    const path = `${this.path}:${found.library}/messages in language ${language}`;
    this.unlessRefused(`${path}/${number}`, found, { language }, () => {
      checkLanguage(language);
      if (!found.library) throw new FormatError(`is a message without a library: ${WAY_IN}`);
      const library = this.context.libraries.choose(path, found);
      const texts = this.languages.get(path)?.texts ?? new Map<number, () => MessageText>();
      this.languages.set(path, { library, language, texts: texts.set(number, text({ path, library })) });
    });
  }

  private unlessRefused(
    path: string,
    origin: { library: string },
    subject: Subject,
    take: () => unknown,
  ): void {
    this.report.unlessRefused(path, take, () => ({
      library: this.context.libraries.intendedFor(origin),
      ...subject,
    }));
  }

  /** One copy of a text that many objects repeat. */
  private shared<Text extends string | undefined>(text: Text): Text {
    if (!this.strings.has(text)) this.strings.set(text, text);
    return this.strings.get(text) as Text;
  }

  private encodingOf(found: Transferred, place: { path: string; library: string }): Encoding {
    if (found.isConverted) return { encoding: found.codePage!, guessed: false };
    return this.context.codePages.examine(place, found.bytes, found.codePage);
  }

  /** An import stows one source: the saved one, or else the one that was cataloged. */
  private internalObject(
    path: string,
    entry: EntryOf<'object'>,
    contents: Packed['contents'],
  ): ImportedObject {
    const { type, saved, cataloged } = entry;
    const [source, stamp] = [saved ?? cataloged?.source, saved ?? cataloged];
    const isStale = saved && cataloged?.source && cataloged.source.hash !== saved.hash;
    const compiled = isStale ? undefined : cataloged?.compiled;
    if (!stamp || !(source ?? compiled)) throw new FormatError(`has no source: ${WAY_IN}`);
    const parked = ({ hash }: { hash: string }) =>
      this.context.scratch.keep(contentOf({ bytes: contents.get(hash) }));
    const encoding = source && type !== '9' ? requireEncoding(source.encoding ?? 'utf-8') : null;
    const object: ImportedObject = {
      path,
      name: checkedName(entry.name, type),
      type,
      ...(source && { source: withBytes({ ...fileOf(source), encoding, guessed: false }, parked(source)) }),
      ...(compiled && { compiled: withBytes(fileOf(compiled), parked(compiled)) }),
      ...(source?.mode && { mode: source.mode }),
      ...(stamp.naturalVersion && { naturalVersion: stamp.naturalVersion }),
      user: stamp.user,
      savedAt: utcTimestamp(stamp.at),
      library: this.context.libraries.choose(path, entry),
    };
    if (isStale) this.report.note(path, 'its saved source is taken, which differs from the cataloged one');
    return object;
  }
}

const fileOf = ({ file }: { file?: string }) =>
  file !== undefined && isSafeRelativePath(file) ? { file } : {};

/** A class, as closures for each of a large file's objects would take as much memory as the objects. */
class ParkedObject {
  constructor(
    private readonly found: ImportedObject,
    private readonly encoding: Encoding,
    private readonly report: Report,
  ) {}

  get path(): string {
    return this.found.path;
  }

  subject(): Subject {
    return this.found;
  }

  complete(): FoundObject {
    const { path, type, source } = this.found;
    const { bytes, encoding } = Object.assign(source!, settled(this.encoding));
    for (const doubt of doubtsAbout({ bytes, encoding }, type, headLines(bytes, encoding)))
      this.report.note(path, doubt);
    return { object: this.found };
  }
}

/** It stands apart, so that its closure cannot hold on to the entry's bytes. */
function deferredMessage(number: number, hasShort: boolean, read: () => Uint8Array, encoding: Encoding) {
  return () => {
    const lines = splitLines(decodeText(read(), settled(encoding).encoding)).slice(0, -1);
    return messageText(number, (hasShort && lines.shift()) || '', lines);
  };
}
